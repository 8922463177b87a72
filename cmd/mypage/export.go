package main

import (
	"errors"

	"mypage/billing"
	"mypage/internal/books"
	"mypage/internal/core"
	"mypage/internal/invoicing"
)

type exportCommand struct {
	Bills    exportBills    `cmd:"" help:"Write a month's bills in force, as UTF-8 CSV."`
	MonthEnd exportMonthEnd `cmd:"" help:"Write the month-end report, as UTF-8 CSV."`
}

type exportFlags struct {
	dataFlags
	Month billing.Month `required:"" placeholder:"YYYY-MM" help:"The month."`
	Excel bool          `help:"Add a byte order mark, which Excel needs to read Japanese."`
}

type exportBills struct{ exportFlags }

func (c *exportBills) Run(h *host) error {
	return c.with(h, func(app *core.App) error {
		return app.Snapshot(h, core.Operator(), func(op *core.Op) error { return invoicing.Export(op, c.Month, h.stdout, c.Excel) })
	})
}

type exportMonthEnd struct{ exportFlags }

func (c *exportMonthEnd) Run(h *host) error {
	return c.with(h, func(app *core.App) error {
		return app.Snapshot(h, core.Operator(), func(op *core.Op) error {
			report, err := books.Report(op, c.Month)
			if err == nil && !report.Agrees {
				err = errors.New("the report does not agree with the ledger; run `mypage check`")
			}
			if err == nil && !report.Closed {
				h.notef("%s: %s", c.Month, books.MayChange.EN)
			}
			return errors.Join(err, report.WriteCSV(c.Month, h.stdout, c.Excel))
		})
	})
}
