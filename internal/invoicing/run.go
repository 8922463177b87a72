package invoicing

import (
	"context"
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/lang"
	"mypage/internal/say"
)

// Run is one bill run.
type Run struct {
	Month billing.Month
	// On dates the bills.
	On     billing.Date
	DryRun bool
	// Report, if set, hears of each batch once it is committed.
	Report func(contractsSeen int, outcomes []Outcome)
}

// Outcome is what became of one contract's bill.
type Outcome struct {
	CustomerID  int64  `json:"customer_id"`
	SupplyPoint string `json:"supply_point"`
	KWh         int64  `json:"kwh"`
	Total       int64  `json:"total"`
	// Held is the cause, for a bill that could not be priced.
	Held lang.Text `json:"held,omitzero"`
}

// Totals sums up a run.
type Totals struct {
	Issued        int   `json:"issued"`
	Held          int   `json:"held"`
	AlreadyBilled int   `json:"already_billed"`
	Yen           int64 `json:"yen"`
}

// Do issues the month's bills that are not yet issued. It commits in short
// batches, so customers can still write, and is safe to repeat or interrupt.
func (r Run) Do(ctx context.Context, app *core.App, actor core.Actor) (totals Totals, err error) {
	if err := actor.Require(core.Billing); err != nil {
		return totals, err
	}
	transact := app.Write
	if r.DryRun {
		transact = app.Snapshot
	}
	for after := int64(0); ctx.Err() == nil; {
		b := &batch{Run: r}
		if err := transact(ctx, actor, func(op *core.Op) error { return b.do(op, after) }); err != nil || len(b.contracts) == 0 {
			return totals, err
		}
		after = b.contracts[len(b.contracts)-1].ID
		totals = Totals{totals.Issued + b.totals.Issued, totals.Held + b.totals.Held, totals.AlreadyBilled + b.totals.AlreadyBilled, totals.Yen + b.totals.Yen}
		if r.Report != nil {
			r.Report(len(b.contracts), b.outcomes)
		}
	}
	return totals, ctx.Err()
}

type batch struct {
	Run
	contracts []*contracts.Contract
	outcomes  []Outcome
	totals    Totals
}

func (b *batch) do(op *core.Op, after int64) (err error) {
	if b.contracts, err = contracts.After(op, after); err != nil || len(b.contracts) == 0 {
		return err
	}
	first, last := b.contracts[0].ID, b.contracts[len(b.contracts)-1].ID
	billed, err := op.Q.BilledBetween(op, b.Month, first, last)
	if err != nil {
		return err
	}
	if !b.DryRun {
		if err := op.Q.ClearHolds(op, b.Month, first, last); err != nil {
			return err
		}
	}
	g, err := NewGatherer(op)
	for _, c := range b.contracts {
		if slices.Contains(billed, c.ID) {
			b.totals.AlreadyBilled++
		} else if err == nil && c.Billable(b.Month) {
			err = b.bill(op, g, c)
		}
	}
	if err != nil || b.DryRun || b.totals.Issued == 0 {
		return err
	}
	return op.Audit("bills.issue", 0, lang.F("%sの請求を%d件発行（%s）", "Issued %[2]d bill(s) for %[1]s (%[3]s)",
		say.BillMonth(b.Month), b.totals.Issued, say.Yen(b.totals.Yen)))
}

func (b *batch) bill(op *core.Op, g *Gatherer, c *contracts.Contract) error {
	if last := c.Supplied(b.Month).To; last >= b.On {
		return b.hold(op, c, "period_not_over", lang.F("算定期間が%[1]sまで続きます。翌日以降の日付で請求してください。",
			"The period runs until %[2]s. Bill it on a later date.", say.Date(last), last))
	}
	draft, err := g.Draft(c, b.Month, b.On)
	if cause, held := errors.AsType[*billing.PriceError](err); held {
		return b.hold(op, c, string(cause.Cause), say.PriceError(cause))
	}
	if err == nil && !b.DryRun {
		_, err = issue(op, draft, b.On)
	}
	if err != nil {
		return err
	}
	b.totals.Issued++
	b.totals.Yen += draft.Priced.Total
	b.outcomes = append(b.outcomes, Outcome{CustomerID: c.CustomerID, SupplyPoint: c.SupplyPoint, KWh: draft.Priced.KWh, Total: draft.Priced.Total})
	return nil
}

func (b *batch) hold(op *core.Op, c *contracts.Contract, cause string, detail lang.Text) error {
	b.totals.Held++
	b.outcomes = append(b.outcomes, Outcome{CustomerID: c.CustomerID, SupplyPoint: c.SupplyPoint, Held: detail})
	if b.DryRun {
		return nil
	}
	return op.Q.HoldBill(op, db.HoldBillParams{Month: b.Month, ContractID: c.ID, Cause: cause, DetailText: detail})
}
