package staff

import (
	"fmt"
	"io"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/operation/accounting"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func monthEnd(c *page.Context) error {
	month := monthOf(c)
	report, err := monthEndReport(c, month)
	if err != nil {
		return err
	}
	if c.Query("format") == "csv" {
		return downloadMonthEnd(c, month, report)
	}
	return c.Render(view.MonthEnd(view.MonthEndData{
		Month:    month,
		Report:   report,
		Closable: report.Closable(month, c.Op.Today),
	}))
}

// monthEndReport reads at one moment, or a payment that came meanwhile would make the figures disagree.
func monthEndReport(c *page.Context, month billing.Month) (report accounting.MonthEnd, err error) {
	err = c.App.Snapshot(c.Op, c.Op.Actor, func(op *usecase.Op) (err error) {
		report, err = accounting.Report(op, month)
		return err
	})
	return report, err
}

func downloadMonthEnd(c *page.Context, month billing.Month, report accounting.MonthEnd) error {
	name := fmt.Sprint("month-end-", month)
	if !report.Closed {
		name += "-may-change"
	}
	return c.Download(name+".csv", page.CSV, func(w io.Writer) error {
		return report.WriteCSV(month, w, table.ForExcel)
	})
}
