package relief

import (
	"github.com/shopspring/decimal"

	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// Given is the relief on the bills in force.
type Given struct {
	NoUse, Unusable, Waived decimal.Decimal
	// Deferred counts the bills whose due date moved.
	Deferred int
	Bills    []db.Bill
}

// Yen adds up the discounts and waivers.
func (g Given) Yen() decimal.Decimal { return g.NoUse.Add(g.Unusable).Add(g.Waived) }

// Add takes in a contract's bills under one disaster. Where disasters overlap, a line belongs to the latest before its days.
func (g *Given) Add(op *usecase.Op, contractID int64, disaster billing.Date) error {
	c, err := contracts.ByID(op, contractID)
	if err != nil {
		return err
	}
	bills, err := reached(op, c, db.Relief{ContractID: c.ID}, disaster)
	for _, bill := range bills {
		inv, err := invoicing.Load(op, bill)
		if err != nil {
			return err
		}
		before := g.Yen()
		for _, line := range inv.Priced.Lines {
			own := !slices.ContainsFunc(inv.Inputs.Reliefs, func(r billing.Relief) bool { return r.On > disaster && r.On <= line.Days.From }) && line.Days.From >= disaster
			switch {
			case line.Kind == billing.LineNoUse && own:
				g.NoUse = g.NoUse.Sub(line.Amount)
			case line.Kind == billing.LineUnusable && own:
				g.Unusable = g.Unusable.Sub(line.Amount)
			case line.Kind == billing.LineWaiver:
				g.Waived = g.Waived.Sub(line.Amount)
			}
		}
		if bill.Deferred {
			g.Deferred++
		}
		if bill.Deferred || !before.Equal(g.Yen()) {
			g.Bills = append(g.Bills, bill)
		}
	}
	return err
}

// Totals sums the relief given for a disaster's applications.
func Totals(op *usecase.Op, d *Disaster, applications []db.DisasterReliefsRow) (given Given, err error) {
	counted := map[int64]bool{}
	for _, row := range applications {
		if id := row.Relief.ContractID; row.Relief.Granted && !counted[id] {
			counted[id], err = true, errors.Join(err, given.Add(op, id, d.OccurredOn))
		}
	}
	return given, err
}
