package invoicing

import (
	"errors"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// batch is the contracts of one transaction of a bill run.
type batch struct {
	Run
	after, first, last int64
	release            func()
	size, billed       int
	drafts             []attempt
	// seen is the last audit entry at the time of pricing.
	seen int64
}

// attempt is a draft, or why there is none.
type attempt struct {
	contract *contracts.Contract
	draft    *Draft
	cause    string
	held     lang.Text
}

func (b *batch) price(op *usecase.Op) error {
	all, err := contracts.After(op, b.after)
	if b.drafts, b.size = nil, len(all); err != nil || len(all) == 0 {
		return err
	}
	b.first, b.last = all[0].ID, all[len(all)-1].ID
	entry, _, auditErr := db.Optional(op.Q.LastAuditEntry(op))
	billed, billedErr := op.Q.BilledBetween(op, b.Month, b.first, b.last)
	g, err := NewGatherer(op)
	b.seen, b.billed, err = entry.ID, len(billed), errors.Join(auditErr, billedErr, err, g.cover(b.first, b.last))
	for _, c := range all {
		if err == nil && c.Billable(b.Month) && !slices.Contains(billed, c.ID) {
			var a attempt
			a, err = b.attempt(g, c)
			b.drafts = append(b.drafts, a)
		}
	}
	return err
}

func (b *batch) attempt(g *Gatherer, c *contracts.Contract) (attempt, error) {
	if last := c.Supplied(b.Month).To; last >= b.On {
		return attempt{contract: c, cause: "period_not_over", held: lang.F("算定期間が%sまで続きます。翌日以降の日付で請求してください。",
			display.FileDate(last))}, nil
	}
	draft, err := g.Draft(c, b.Month, b.On)
	if cause, held := errors.AsType[*billing.PriceError](err); held {
		return attempt{contract: c, cause: string(cause.Cause), held: display.PriceError(cause)}, nil
	}
	return attempt{contract: c, draft: draft}, err
}

// stale reports whether anything that the drafts rest on may have changed. Every change leaves an audit entry.
func (b *batch) stale(op *usecase.Op) (bool, error) {
	billed, billedErr := op.Q.BilledBetween(op, b.Month, b.first, b.last)
	since, err := op.Q.AuditAfter(op, b.seen)
	touches := func(e db.AuditEntry) bool {
		if e.CustomerID == 0 {
			return e.Action != runAction(b.Month) && !strings.HasPrefix(e.Action, "session.")
		}
		return slices.ContainsFunc(b.drafts, func(a attempt) bool { return a.contract.CustomerID == e.CustomerID })
	}
	return len(billed) != b.billed || len(since) == usecase.AuditPage || slices.ContainsFunc(since, touches), errors.Join(billedErr, err)
}

func runAction(m billing.Month) string { return "bills.issue." + m.String() }

func (b *batch) commit(op *usecase.Op) error {
	stale, err := b.stale(op)
	if err == nil && stale {
		err = b.price(op)
	}
	err = errors.Join(err, op.Q.ClearHolds(op, b.Month, b.first, b.last))
	for _, a := range b.drafts {
		switch {
		case err != nil:
			return err
		case a.draft != nil:
			_, err = issue(op, a.draft, b.On)
		default:
			err = op.Q.HoldBill(op, db.HoldBillParams{Month: b.Month, ContractID: a.contract.ID, Cause: a.cause, DetailText: a.held})
		}
	}
	_, totals := b.outcomes()
	if err != nil || totals.Issued == 0 {
		return err
	}
	return op.Audit(runAction(b.Month), 0, lang.F("%sの請求を%d件発行（%s）", display.BillMonth(b.Month), totals.Issued, display.Yen(totals.Yen)))
}

func (b *batch) outcomes() (outcomes []Outcome, totals Totals) {
	totals.AlreadyBilled = b.billed
	for _, a := range b.drafts {
		outcome := Outcome{CustomerID: a.contract.CustomerID, SupplyPoint: a.contract.SupplyPoint, Held: a.held}
		if a.draft == nil {
			totals.Held++
		} else {
			outcome.KWh, outcome.Total = a.draft.Priced.KWh, a.draft.Priced.Total
			totals.add(Totals{Issued: 1, Yen: outcome.Total})
		}
		outcomes = append(outcomes, outcome)
	}
	return outcomes, totals
}
