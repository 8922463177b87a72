// Package expect holds the "then" of a test. Each check names what it looks at, and lets the test go on.
package expect

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
)

// Equal wants two values to be deeply equal.
func Equal[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

// List wants exactly these elements, in this order.
func List[T any](t testing.TB, what string, got []T, want ...T) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b T) bool { return reflect.DeepEqual(a, b) }) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

// Date wants a day, written YYYY-MM-DD, or "" for none.
func Date(t testing.TB, what string, got billing.Date, want string) {
	t.Helper()
	Equal(t, what, got.String(), want)
}

// Contains wants a text to hold every part.
func Contains(t testing.TB, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q:\n%s", what, part, text)
		}
	}
}

// Lacks wants a text to hold none of the parts.
func Lacks(t testing.TB, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%s holds %q:\n%s", what, part, text)
		}
	}
}

// Allowed wants no error.
func Allowed(t testing.TB, what string, err error) {
	t.Helper()
	if err != nil {
		t.Errorf("%s: refused: %v", what, err)
	}
}

// Refused wants a rule's refusal of one kind, whose English words hold every part.
func Refused(t testing.TB, what string, err error, kind fault.Kind, parts ...string) {
	t.Helper()
	if !fault.Is(err, kind) {
		t.Errorf("%s: got %v, want a refusal of kind %d", what, err, kind)
		return
	}
	Contains(t, what, fault.As(err).Message.EN, parts...)
}

// Invalid wants one field's input to be refused, in English words that hold every part.
func Invalid(t testing.TB, what string, err error, field string, parts ...string) {
	t.Helper()
	Refused(t, what, err, fault.KindInvalid, parts...)
	if refusal := fault.As(err); refusal != nil {
		Equal(t, what+": the field at fault", refusal.Field, field)
	}
}

// Verdict is Allowed if no field is named, and otherwise Invalid. It serves tables that cover both sides of a rule.
func Verdict(t testing.TB, what string, err error, invalidField string) {
	t.Helper()
	if invalidField == "" {
		Allowed(t, what, err)
		return
	}
	Invalid(t, what, err, invalidField)
}
