package ledger

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// PostingDay returns the day itself, or the first open day if its month is closed.
func PostingDay(op *usecase.Op, on billing.Date) (billing.Date, error) {
	if on.Month() >= op.Today.Month() {
		return on, nil // only a month that is over can be closed
	}
	closed, err := ClosedThrough(op)
	if err != nil {
		return 0, err
	}
	if on.Month() > closed {
		return on, nil
	}
	return closed.Last() + 1, nil
}

// ClosedThrough returns the last closed month, or zero.
func ClosedThrough(op *usecase.Op) (billing.Month, error) {
	month, _, err := db.Optional(op.Q.LastClosedMonth(op))
	if err != nil {
		return 0, fmt.Errorf("load the last closed month: %w", err)
	}
	return month, nil
}
