package customer

import (
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

// fiscalReport shows a fiscal year, or one of its months if the address names one that has a bill.
func fiscalReport(c *page.Context, contract *contracts.Contract) error {
	in := c.QueryMonth("in", usage.LastReportedMonth(contract, c.Op.Today))
	report, err := usage.FiscalReportOf(c.Op, contract, in)
	if err != nil {
		return err
	}
	frame, err := reportFrame(c, contract)
	if err != nil {
		return err
	}
	month, billed := report.Month(c.QueryMonth("month", 0))
	if !billed {
		return c.Render(view.FiscalYear(view.FiscalYearData{ReportFrame: frame, Report: report}))
	}
	days, err := usage.Explore(c.Op, contract, usage.Period, month.LastDay)
	if err != nil {
		return err
	}
	return c.Render(view.FiscalMonth(view.FiscalMonthData{
		ReportFrame: frame,
		Month:       month,
		Days:        days,
		Calendar:    c.Op.Calendar,
	}))
}
