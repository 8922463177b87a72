package usecase_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

var errStop = errors.New("stop")

func mark(op *usecase.Op) error { return op.Q.SetFlag(op, "mark", "made") }

func markOf(app *testapp.App) string {
	value, err := app.Op().Q.Flag(app.T.Context(), "mark")
	testapp.Must(app.T, err)
	return value
}

func TestOnlyAWriteThatSucceedsIsKept(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	markAndFail := func(op *usecase.Op) error {
		testapp.Must(t, mark(op))
		return errStop
	}

	expect.Equal(t, "a failed write", app.Write(t.Context(), access.Operator(), markAndFail), errStop)
	expect.Equal(t, "a failed rehearsal", app.Rehearse(t.Context(), access.Operator(), markAndFail), errStop)
	expect.Allowed(t, "a rehearsal", app.Rehearse(t.Context(), access.Operator(), mark))
	if mark(app.Op()) == nil {
		t.Error("an Op for reading could write")
	}
	expect.Equal(t, "the mark so far", markOf(app), "")

	expect.Allowed(t, "a write", app.Write(t.Context(), access.Operator(), mark))
	expect.Equal(t, "the mark", markOf(app), "made")
}

func TestBatchesGoOnFromTheLastIDUntilThereIsNone(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	next := map[int64]int64{0: 10, 10: 20, 20: 0}
	var given []int64

	err := app.Batches(t.Context(), func(_ *usecase.Op, after int64) (int64, error) {
		given = append(given, after)
		return next[after], nil
	})

	expect.Allowed(t, "the work", err)
	expect.List(t, "ids", given, 0, 10, 20)
}

func TestBatchesThatAreCalledOffKeepWhatIsDone(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()

	err := app.Batches(ctx, func(op *usecase.Op, after int64) (int64, error) {
		cancel()
		return after + 1, mark(op)
	})

	expect.Equal(t, "the outcome", err, context.Canceled)
	expect.Equal(t, "the first batch's mark", markOf(app), "made")
}

func TestTheDayIsJapans(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	app.SetTime(time.Date(2026, 12, 31, 15, 0, 0, 0, time.UTC))

	expect.Date(t, "today", app.Op().Today, "2027-01-01")
}

func TestOpeningAnAccountLeavesTheFirstOpAsItWas(t *testing.T) {
	t.Parallel()
	op := testapp.New(t).Op()

	opened := op.ForCustomer(7)

	expect.Equal(t, "the new actor", opened.Actor, access.Actor{Kind: access.System, CustomerID: 7})
	expect.Equal(t, "the first actor", op.Actor, access.Actor{Kind: access.System})
}
