package main

import (
	"errors"

	"mypage/billing"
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

func (f exportFlags) dialect() table.Dialect {
	if f.Excel {
		return table.ForExcel
	}
	return table.Plain
}

type exportBills struct{ exportFlags }

func (c *exportBills) Run(h *host) error {
	return c.reading(h, func(op *usecase.Op) error { return invoicing.Export(op, c.Month, h.stdout, c.dialect()) })
}

type exportMonthEnd struct{ exportFlags }

// Run writes even a report that disagrees with the ledger, as its figures help to find out why.
func (c *exportMonthEnd) Run(h *host) error {
	return c.reading(h, func(op *usecase.Op) error {
		report, err := accounting.Report(op, c.Month)
		if err != nil {
			return err
		}
		if report.Agrees && !report.Closed {
			h.notef("%s: %s", c.Month, accounting.MayChange.EN)
		}
		if err := report.WriteCSV(c.Month, h.stdout, c.dialect()); err != nil {
			return err
		}
		if !report.Agrees {
			return errors.New("the report does not agree with the ledger; run `mypage check`")
		}
		return nil
	})
}
