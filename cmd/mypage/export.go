package main

import (
	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/invoicing"
)

type exportCommand struct {
	Bills exportBills `cmd:"" help:"Write a month's bills in force, as UTF-8 CSV."`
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
