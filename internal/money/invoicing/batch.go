package invoicing

import (
	"fmt"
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
	// after is the id that its contracts follow.
	after int64
	// release frees it for other runs.
	release func()

	// The rest is set by price.
	firstID, lastID int64
	size            int
	alreadyBilled   int
	attempts        []attempt
	// lastAuditID is the last audit entry at the time of pricing.
	lastAuditID int64
}

// price drafts the month for each contract that should have a bill and has none. It writes nothing.
func (b *batch) price(op *usecase.Op) error {
	page, err := contracts.After(op, b.after)
	if err != nil {
		return err
	}
	b.attempts = nil
	b.size = len(page)
	if len(page) == 0 {
		return nil
	}
	b.firstID, b.lastID = page[0].ID, page[len(page)-1].ID

	lastEntry, _, err := db.Optional(op.Q.LastAuditEntry(op))
	if err != nil {
		return fmt.Errorf("load the last audit entry: %w", err)
	}
	b.lastAuditID = lastEntry.ID
	billedIDs, err := b.billedContracts(op)
	if err != nil {
		return err
	}
	b.alreadyBilled = len(billedIDs)

	g, err := NewGatherer(op)
	if err != nil {
		return err
	}
	if err := g.cover(b.firstID, b.lastID); err != nil {
		return err
	}
	for _, contract := range page {
		if !contract.Billable(b.Month) || slices.Contains(billedIDs, contract.ID) {
			continue
		}
		tried, err := b.try(g, contract)
		if err != nil {
			return err
		}
		b.attempts = append(b.attempts, tried)
	}
	return nil
}

func (b *batch) billedContracts(op *usecase.Op) (ids []int64, err error) {
	ids, err = op.Q.BilledBetween(op, b.Month, b.firstID, b.lastID)
	if err != nil {
		return nil, fmt.Errorf("list the contracts that are billed: %w", err)
	}
	return ids, nil
}

func (b *batch) try(g *Gatherer, contract *contracts.Contract) (attempt, error) {
	lastDay := contract.Supplied(b.Month).To
	if lastDay >= b.On {
		return attempt{
			contract: contract,
			cause:    "period_not_over",
			held:     lang.F("算定期間が%sまで続きます。翌日以降の日付で請求してください。", display.FileDate(lastDay)),
		}, nil
	}
	return g.tryDraft(contract, b.Month, b.On)
}

// stale reports whether anything that the drafts rest on may have changed. Every change leaves an audit entry.
func (b *batch) stale(op *usecase.Op) (bool, error) {
	billedIDs, err := b.billedContracts(op)
	if err != nil {
		return false, err
	}
	since, err := op.Q.AuditAfter(op, b.lastAuditID)
	if err != nil {
		return false, fmt.Errorf("load the audit entries since pricing: %w", err)
	}
	billedMeanwhile := len(billedIDs) != b.alreadyBilled
	tooManyToRead := len(since) == usecase.AuditPage
	return billedMeanwhile || tooManyToRead || slices.ContainsFunc(since, b.touchedBy), nil
}

// touchedBy reports whether an act could have changed one of the drafts.
func (b *batch) touchedBy(entry db.AuditEntry) bool {
	if entry.CustomerID == 0 {
		harmless := entry.Action == runAction(b.Month) || strings.HasPrefix(entry.Action, "session.")
		return !harmless
	}
	return slices.ContainsFunc(b.attempts, func(a attempt) bool { return a.contract.CustomerID == entry.CustomerID })
}

func runAction(month billing.Month) string { return "bills.issue." + month.String() }

// commit issues the drafts and holds the rest, after pricing them again if they are stale.
func (b *batch) commit(op *usecase.Op) error {
	stale, err := b.stale(op)
	if err != nil {
		return err
	}
	if stale {
		if err := b.price(op); err != nil {
			return err
		}
	}
	if err := op.Q.ClearHolds(op, b.Month, b.firstID, b.lastID); err != nil {
		return fmt.Errorf("clear the month's held bills: %w", err)
	}
	for _, tried := range b.attempts {
		if err := b.issueOrHold(op, tried); err != nil {
			return err
		}
	}
	return b.audit(op)
}

func (b *batch) issueOrHold(op *usecase.Op, tried attempt) error {
	if tried.isHeld() {
		return tried.hold(op, b.Month)
	}
	_, err := issue(op, tried.draft, b.On)
	return err
}

func (b *batch) audit(op *usecase.Op) error {
	totals := b.totals()
	if totals.Issued == 0 {
		return nil
	}
	summary := lang.F("%sの請求を%d件発行（%s）", display.BillMonth(b.Month), totals.Issued, display.Yen(totals.Yen))
	return op.Audit(runAction(b.Month), 0, summary)
}

func (b *batch) totals() Totals {
	totals := Totals{AlreadyBilled: b.alreadyBilled}
	for _, tried := range b.attempts {
		if tried.isHeld() {
			totals.Held++
			continue
		}
		totals.Issued++
		totals.Yen += tried.draft.Priced.Total
	}
	return totals
}

func (b *batch) outcomes() (outcomes []Outcome) {
	for _, tried := range b.attempts {
		outcome := Outcome{
			CustomerID:  tried.contract.CustomerID,
			SupplyPoint: tried.contract.SupplyPoint,
			Held:        tried.held,
		}
		if !tried.isHeld() {
			outcome.KWh = tried.draft.Priced.KWh
			outcome.Total = tried.draft.Priced.Total
		}
		outcomes = append(outcomes, outcome)
	}
	return outcomes
}
