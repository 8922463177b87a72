package accounting

import (
	"encoding/json"
	"fmt"
	"maps"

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
		return false, fault.Conflict(lang.F("%sは、まだ終わっていません。%sから締められます。", display.Month(m), display.Date(m.Last()+1)))
	}
	through, err := ledger.ClosedThrough(op)
	if err != nil || m <= through {
		return false, err
	}
	report, err := Report(op, m)
	if err != nil {
		return false, err
	}
	if !report.Agrees {
		return false, fault.Conflict(lang.T("レポートが元帳と一致しないため、締められません。mypage check を実行してください。"))
	}
	if err := op.Q.CloseMonth(op, m, db.JSON(report.figures()), op.Instant()); err != nil {
		return false, err
	}
	return true, op.Audit("month.close", 0, lang.F("%sまでを締め", display.Month(m)))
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

func (f *Findings) checkClosedMonths(op *usecase.Op) error {
	months, err := op.Q.ClosedMonths(op)
	if err != nil {
		return err
	}
	for _, closed := range months {
		var then map[string]int64
		if err := json.Unmarshal([]byte(closed.Figures), &then); err != nil {
			return fmt.Errorf("the figures of %s: %w", closed.Month, err)
		}
		now, err := Report(op, closed.Month)
		if err != nil {
			return err
		}
		if !maps.Equal(then, now.figures()) {
			f.add("closed month %s: its report has changed since it was closed", closed.Month)
		}
	}
	return nil
}
