package main

import (
	"cmp"
	"errors"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/display"
)

type billCommand struct {
	dataFlags
	Month  billing.Month `required:"" placeholder:"YYYY-MM" help:"${bill_month_help}"`
	On     billing.Date  `placeholder:"YYYY-MM-DD" help:"The date on the bills. Default: today."`
	DryRun bool          `help:"Price the bills, and issue none."`
}

var errHeld = errors.New("some bills are held: supply what is missing, and run the command again")

func (c *billCommand) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error { return c.bill(h, app) })
}

func (c *billCommand) bill(h *host, app *usecase.App) error {
	total, err := app.Store.Reads().CountContracts(h)
	if err != nil {
		return fmt.Errorf("count the contracts: %w", err)
	}
	on := cmp.Or(c.On, app.Today())
	if on < app.Today() {
		h.notef("warning: time to pay counts from %s, which has passed. "+
			"For bills that go out today, leave out --on", on)
	}

	if err := app.Settings.CheckReal(); err != nil && c.DryRun {
		h.notef("warning: %v", err)
	}

	progress, finish := h.progress("billing "+c.Month.String(), total)
	var seen int64
	billRun := invoicing.Run{
		Month:  c.Month,
		On:     on,
		DryRun: c.DryRun,
		Report: func(contracts int, outcomes []invoicing.Outcome) {
			printHeld(h, outcomes)
			seen += int64(contracts)
			progress(seen)
		},
	}
	totals, err := billRun.Do(h, app, access.Operator())
	finish()
	c.printTotals(h, totals) // even after a failure, as the bills issued before it stand
	if err != nil {
		return err
	}
	if totals.Held > 0 {
		return errHeld
	}
	return nil
}

func printHeld(h *host, outcomes []invoicing.Outcome) {
	for _, outcome := range outcomes {
		if !outcome.Held.IsZero() {
			h.printf("held %s: %s", outcome.SupplyPoint, outcome.Held.EN)
		}
	}
}

func (c *billCommand) printTotals(h *host, totals invoicing.Totals) {
	verb := "issued"
	if c.DryRun {
		verb = "would be issued"
	}
	h.printf("%s: %s %s (%s yen), %s held, %s already billed",
		c.Month, display.Int(totals.Issued), verb, display.Int(totals.Yen),
		display.Int(totals.Held), display.Int(totals.AlreadyBilled))
}
