package relief

import (
	"slices"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// Given is the relief on the bills in force.
type Given struct {
	NoUse    decimal.Decimal
	Unusable decimal.Decimal
	Waived   decimal.Decimal
	// Deferred counts the bills whose due date moved.
	Deferred int
	Bills    []db.Bill
}

// Yen adds up the discounts and waivers.
func (g Given) Yen() decimal.Decimal { return g.NoUse.Add(g.Unusable).Add(g.Waived) }

// Totals sums the relief given for a disaster's applications.
func Totals(op *usecase.Op, d *Disaster, applications []db.DisasterReliefsRow) (Given, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return Given{}, err
	}
	var given Given
	counted := map[int64]bool{}
	for _, row := range applications {
		contractID := row.Relief.ContractID
		if !row.Relief.Granted || counted[contractID] {
			continue
		}
		counted[contractID] = true
		if err := given.Add(op, contractID, d.OccurredOn); err != nil {
			return Given{}, err
		}
	}
	return given, nil
}

// Add takes in a contract's bills under one disaster.
func (g *Given) Add(op *usecase.Op, contractID int64, disaster billing.Date) error {
	c, err := contracts.ByID(op, contractID)
	if err != nil {
		return err
	}
	if err := op.Actor.MaySee(c.CustomerID); err != nil {
		return err
	}
	bills, err := billsReached(op, c, c.ID, disaster)
	if err != nil {
		return err
	}
	for _, bill := range bills {
		invoice, err := invoicing.Load(op, bill)
		if err != nil {
			return err
		}
		before := g.Yen()
		g.addLines(invoice, disaster)
		if bill.Deferred {
			g.Deferred++
		}
		if bill.Deferred || !before.Equal(g.Yen()) {
			g.Bills = append(g.Bills, bill)
		}
	}
	return nil
}

// addLines takes in a bill's discounts, whose amounts are negative.
func (g *Given) addLines(invoice *invoicing.Invoice, disaster billing.Date) {
	for _, line := range invoice.Priced.Lines {
		own := belongsTo(disaster, line.Days.From, invoice.Inputs.Reliefs)
		switch {
		case line.Kind == billing.LineNoUse && own:
			g.NoUse = g.NoUse.Sub(line.Amount)
		case line.Kind == billing.LineUnusable && own:
			g.Unusable = g.Unusable.Sub(line.Amount)
		case line.Kind == billing.LineWaiver:
			g.Waived = g.Waived.Sub(line.Amount)
		}
	}
}

// belongsTo reports whether a line that starts on a day is a disaster's.
// Where disasters overlap, a line belongs to the latest before its days.
func belongsTo(disaster, from billing.Date, all []billing.Relief) bool {
	cameBetween := func(other billing.Relief) bool { return other.On > disaster && other.On <= from }
	return from >= disaster && !slices.ContainsFunc(all, cameBetween)
}
