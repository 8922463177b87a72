package main

import (
	"errors"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/accounting"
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
	return c.with(h, func(app *usecase.App) error {
		return app.Snapshot(h, access.Operator(), func(op *usecase.Op) error { return invoicing.Export(op, c.Month, h.stdout, table.Dialect(c.Excel)) })
	})
}

type exportMonthEnd struct{ exportFlags }

func (c *exportMonthEnd) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error {
		return app.Snapshot(h, access.Operator(), func(op *usecase.Op) error {
			report, err := accounting.Report(op, c.Month)
			if err == nil && !report.Agrees {
				err = errors.New("the report does not agree with the ledger; run `mypage check`")
			}
			if err == nil && !report.Closed {
				h.notef("%s: %s", c.Month, accounting.MayChange.EN)
			}
			return errors.Join(err, report.WriteCSV(c.Month, h.stdout, table.Dialect(c.Excel)))
		})
	})
}
