package main

import (
	"cmp"
	"errors"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/display"
)

type billCommand struct {
	dataFlags
	Month  billing.Month `required:"" placeholder:"YYYY-MM" help:"The bill month: that of each period's last day."`
	On     billing.Date  `placeholder:"YYYY-MM-DD" help:"The date on the bills. Default: today."`
	DryRun bool          `help:"Price the bills, and issue none."`
}

var errHeld = errors.New("some bills are held: supply what is missing, and run the command again")

func (c *billCommand) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error {
		total, err := app.Store.Reads().CountContracts(h)
		if err != nil {
			return err
		}
		if !c.On.IsZero() && c.On < app.Today() {
			h.notef("warning: time to pay counts from %s, which has passed. For bills that go out today, leave out --on", c.On)
		}
		var seen int64
		report, finish := h.progress("billing "+c.Month.String(), total)
		totals, err := invoicing.Run{Month: c.Month, On: cmp.Or(c.On, app.Today()), DryRun: c.DryRun, Report: func(n int, outcomes []invoicing.Outcome) {
			for _, outcome := range outcomes {
				if !outcome.Held.IsZero() {
					h.printf("held %s: %s", outcome.SupplyPoint, outcome.Held.EN)
				}
			}
			seen += int64(n)
			report(seen)
		}}.Do(h, app, access.Operator())
		finish()
		verb := "issued"
		if c.DryRun {
			verb = "would be issued"
		}
		h.printf("%s: %s %s (%s yen), %s held, %s already billed", c.Month, display.Int(totals.Issued), verb, display.Int(totals.Yen), display.Int(totals.Held), display.Int(totals.AlreadyBilled))
		if err == nil && totals.Held > 0 {
			return errHeld
		}
		return err
	})
}
