package fault_test

import (
	"errors"
	"fmt"
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/testapp"
	"mypage/lang"
)

func TestOnlyAnErrorMadeWhollyOfRefusalsIsARefusal(t *testing.T) {
	t.Parallel()
	_, missing := testapp.New(t).Op().Q.Customer(t.Context(), 1)
	failure := errors.New("the disk is on fire")
	conflict := fault.Conflict(lang.Same("not now"))
	const none = fault.Kind(0)
	for _, c := range []struct {
		name string
		err  error
		want fault.Kind
	}{
		{name: "no error", err: nil, want: none},
		{name: "a failure", err: failure, want: none},
		{name: "a refusal", err: conflict, want: fault.KindConflict},
		{name: "a wrapped refusal", err: fmt.Errorf("saving: %w", conflict), want: fault.KindConflict},
		{name: "a missing row", err: missing, want: fault.KindNotFound},
		{name: "a failure, then a refusal", err: errors.Join(failure, conflict), want: none},
		{name: "a refusal, then a failure", err: errors.Join(conflict, failure), want: none},
		{name: "a missing row and a failure", err: errors.Join(missing, failure), want: none},
		{
			name: "a deep failure",
			err:  errors.Join(conflict, fmt.Errorf("%w", errors.Join(missing, failure))),
			want: none,
		},
		{
			name: "forbidden, then a missing row",
			err:  errors.Join(fault.Forbidden(), missing),
			want: fault.KindForbidden,
		},
		{
			name: "a missing row, then what follows from it",
			err:  errors.Join(missing, conflict),
			want: fault.KindNotFound,
		},
	} {
		got := none
		if refusal := fault.As(c.err); refusal != nil {
			got = refusal.Kind
		}
		if got != c.want {
			t.Errorf("%s: kind %d, want %d", c.name, got, c.want)
		}
	}
}
