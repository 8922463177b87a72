package changes

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// NewDay moves a contract's first or last day.
type NewDay struct {
	On billing.Date
	// Reason is for the customer.
	Reason string
	// WithNeighbour moves the adjoining day of the supply point's other occupant too, so that the two meet.
	WithNeighbour bool
}

// LateMonths is how far back a start or an end can be dated.
const LateMonths = 24

var errCancelledContract = fault.Conflict(lang.T("取り消された契約の日付は、変えられません。"))

// checkAhead refuses a day that is past, too far off, or not after the contract's first and before its end.
func checkAhead(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	return checkFrom(c, max(op.Today, c.StartOn)+1, on)
}

// checkFrom refuses a day that is not within two years from the first, and before the contract's end.
func checkFrom(c *contracts.Contract, first, on billing.Date) error {
	last := first.Anniversary().Anniversary()
	if on < first || on > last {
		return fault.Invalid("on", lang.F("%sから2年以内の日付にしてください。", display.Date(first)))
	}
	if endsBy(c, on) {
		return fault.Invalid("on", lang.F(
			"このご契約は%sに終了します。それより前の日付にしてください。",
			display.Date(c.EndOn),
		))
	}
	return nil
}

// endsBy reports whether a contract has an end, on or before a day.
func endsBy(c *contracts.Contract, day billing.Date) bool { return !c.EndOn.IsZero() && c.EndOn <= day }

// CheckNotTooLongAgo refuses a day before the first that can still be entered.
func CheckNotTooLongAgo(op *usecase.Op, field string, on billing.Date) error {
	first := (op.Today.Month() - LateMonths).First()
	if on < first {
		return fault.Invalid(field, lang.F("さかのぼれるのは、%sまでです。", display.Date(first)))
	}
	return nil
}

// CheckReachesBack refuses a past day that is too long ago, or an actor who may not correct bills.
func CheckReachesBack(op *usecase.Op, field string, on billing.Date) error {
	if !op.Actor.Has(access.Billing) {
		return fault.Invalid(field, lang.T("過去の日付は請求の発行や訂正をともなうため、料金担当が登録します。"))
	}
	return CheckNotTooLongAgo(op, field, on)
}

// checkDayIsFree is CheckPointFree for a form that can move the other occupant's day.
func checkDayIsFree(op *usecase.Op, row db.Contract) error {
	err := contracts.CheckPointFree(op, row)
	if refusal := fault.As(err); refusal != nil {
		return fault.Invalid("on", refusal.Message)
	}
	return err
}
