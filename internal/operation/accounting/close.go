package accounting

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Close closes a month that is over, and every month before it, for good. Whatever is later dated in them is
// posted on the first open day. It reports false for a month that is closed already.
func Close(op *usecase.Op, m billing.Month) (closed bool, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return false, err
	}
	if m >= op.Today.Month() {
		return false, fault.Conflict(
			lang.F("%sは、まだ終わっていません。%sから締められます。", display.Month(m), display.Date(m.Last()+1)))
	}
	closedThrough, err := ledger.ClosedThrough(op)
	if err != nil {
		return false, err
	}
	if m <= closedThrough {
		return false, nil
	}

	report, err := Report(op, m)
	if err != nil {
		return false, err
	}
	if !report.Agrees {
		return false, fault.Conflict(
			lang.T("レポートが元帳と一致しないため、締められません。mypage check を実行してください。"))
	}
	if err := op.Q.CloseMonth(op, m, db.JSON(report.figures()), op.Instant()); err != nil {
		return false, fmt.Errorf("close %s: %w", m, err)
	}
	if err := op.Audit("month.close", 0, lang.F("%sまでを締め", display.Month(m))); err != nil {
		return false, err
	}
	return true, nil
}

// figures returns the report's amounts by key. Those of 0 are left out, so that a row added later changes nothing.
func (r MonthEnd) figures() map[string]int64 {
	figures := map[string]int64{}
	for _, row := range r.rows() {
		if row.Yen != 0 {
			figures[row.Key] = row.Yen
		}
	}
	return figures
}
