package invoicing

import (
	"encoding/json"
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// Basis is what a one-off charge follows from.
type Basis struct {
	// Works and AppliedOn say whether disaster measures can waive construction costs.
	Works     billing.WorksCase `json:"works,omitempty"`
	AppliedOn billing.Date      `json:"applied_on,omitzero"`
	// Cut is what a first-year settlement re-prices, up to the day Before. It is worked out with the last bill before that day.
	Cut    []billing.Tranche `json:"cut,omitempty"`
	Before billing.Date      `json:"before,omitzero"`
	// Origin is the first number of the bill that interest is on.
	Origin string       `json:"origin,omitempty"`
	Days   billing.Span `json:"days,omitzero"`
}

// BasisOf reads a charge's basis.
func BasisOf(charge db.Charge) (basis Basis) {
	_ = json.Unmarshal([]byte(charge.Basis), &basis) // written by AddCharge; `check` re-prices from the bill, not from this
	return basis
}

// AddCharge stores a charge.
func AddCharge(op *usecase.Op, c db.Charge) error {
	_, err := op.Q.AddCharge(op, db.AddChargeParams{
		ContractID: c.ContractID, Kind: c.Kind, Amount: c.Amount, Note: c.Note, Basis: c.Basis, RequestID: c.RequestID, BillID: c.BillID, CreatedAt: op.Instant(),
	})
	return err
}

func attach(op *usecase.Op, charges []db.Charge, billID int64) (err error) {
	for _, charge := range charges {
		if charge.BillID = db.Ref(billID); charge.ID == 0 {
			err = errors.Join(err, AddCharge(op, charge))
		} else {
			err = errors.Join(err, op.Q.BillCharge(op, charge.ID, charge.BillID, charge.Amount))
		}
	}
	return err
}

func (g *Gatherer) chargesOf(c *contracts.Contract) (own []db.Charge, err error) {
	err = g.cover(c.ID, c.ID)
	for _, charge := range g.charges {
		if charge.ContractID == c.ID {
			own = append(own, charge)
		}
	}
	return own, err
}

// dueCharges returns what goes on a bill issued on a day. Without a monthly bill, settlements still to be worked out wait.
func (g *Gatherer) dueCharges(c *contracts.Contract, monthly *billing.Bill, on billing.Date) (due []db.Charge, err error) {
	all, err := g.chargesOf(c)
	if err != nil {
		return nil, err
	}
	for _, charge := range all {
		basis := BasisOf(charge)
		if charge.BillID != 0 || basis.Cut != nil && (monthly == nil || monthly.Supply.To < basis.Before-1) {
			continue
		}
		if basis.Cut != nil {
			settlement, err := Settle(g.op, c, basis.Cut, basis.Before, monthly)
			if err != nil {
				return nil, err
			}
			charge.Amount = settlement.Yen()
		}
		due = append(due, charge)
	}
	if !everBearsInterest(c) || c.AssignedTo != "" {
		return due, nil
	}
	interest, err := UnbilledInterest(g.op, c.ID, all, on)
	return append(due, interest...), err
}

// Settle works out a first-year settlement over the bills issued so far, and any that is about to be.
func Settle(op *usecase.Op, c *contracts.Contract, cut []billing.Tranche, before billing.Date, more ...*billing.Bill) (billing.Settlement, error) {
	bills, err := Monthly(op, c)
	for _, bill := range bills {
		if bill.ToOn.Anniversary() < before || err != nil {
			break
		}
		var inv *Invoice
		if inv, err = Load(op, bill); err == nil {
			more = append(more, &inv.Priced)
		}
	}
	return op.Catalog.Settle(more, cut, before), err
}

// everBearsInterest looks at the whole history, as a contract can move to low voltage with interest still to be billed.
func everBearsInterest(c *contracts.Contract) bool {
	return slices.ContainsFunc(c.Changes, func(change db.ContractChange) bool {
		return change.Plan != "" && c.PlanOn(change.EffectiveOn).Terms.BearsInterest()
	})
}

// extras turns charges into a bill's lines. One that disaster measures waive is followed by its waiver.
func (g *Gatherer) extras(c *contracts.Contract, charges []db.Charge) (extras []billing.Extra, err error) {
	if len(charges) == 0 {
		return nil, nil
	}
	reliefs, err := g.op.Q.CustomerReliefs(g.op, db.Ref(c.CustomerID))
	if err != nil {
		return nil, err
	}
	reliefs = slices.DeleteFunc(reliefs, func(row db.CustomerReliefsRow) bool { return !row.Relief.Granted })
	for _, charge := range charges {
		extras = append(extras, billing.Extra{Kind: billing.LineKind(charge.Kind), Yen: charge.Amount, Note: charge.Note, Days: BasisOf(charge).Days})
		waived, err := g.waives(reliefs, c, charge)
		if err != nil {
			return nil, err
		}
		if waived {
			extras = append(extras, billing.Extra{Kind: billing.LineWaiver, Yen: -charge.Amount})
		}
	}
	return extras, nil
}

func (g *Gatherer) waives(granted []db.CustomerReliefsRow, c *contracts.Contract, charge db.Charge) (bool, error) {
	basis := BasisOf(charge)
	for _, row := range granted {
		relief := ReliefOf(row.Relief, row.OccurredOn)
		switch kind := billing.LineKind(charge.Kind); {
		case kind == billing.LineSettlement && row.Relief.ContractID == c.ID && relief.Covers(basis.Before):
			return true, nil
		case kind == billing.LineConstruction && relief.WaivesWorks(basis.Works, basis.AppliedOn):
			unmet, err := g.unmetCondition(c, basis, row)
			if err != nil || unmet.IsZero() {
				return err == nil, err
			}
		}
	}
	return false, nil
}
