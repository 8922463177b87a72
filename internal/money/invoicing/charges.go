package invoicing

import (
	"encoding/json"
	"fmt"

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
	// Cut is what a first-year settlement re-prices, up to the day Before.
	// It is worked out with the last bill before that day.
	Cut    []billing.Tranche `json:"cut,omitempty"`
	Before billing.Date      `json:"before,omitzero"`
	// Origin is the first number of the bill that interest is on.
	Origin string       `json:"origin,omitempty"`
	Days   billing.Span `json:"days,omitzero"`
}

// BasisOf reads a charge's basis.
func BasisOf(charge db.Charge) Basis {
	var basis Basis
	// AddCharge wrote it, and `check` re-prices from the bill, not from this.
	_ = json.Unmarshal([]byte(charge.Basis), &basis)
	return basis
}

// AddCharge stores a charge.
//
//access:step
func AddCharge(op *usecase.Op, charge db.Charge) error {
	_, err := op.Q.AddCharge(op, db.AddChargeParams{
		ContractID: charge.ContractID,
		Kind:       charge.Kind,
		Amount:     charge.Amount,
		Note:       charge.Note,
		Basis:      charge.Basis,
		RequestID:  charge.RequestID,
		BillID:     charge.BillID,
		CreatedAt:  op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("store the charge: %w", err)
	}
	return nil
}

// attachCharge puts a charge on a bill. One without an id is interest, which is stored only now.
func attachCharge(op *usecase.Op, charge db.Charge, billID int64) error {
	charge.BillID = db.Ref(billID)
	if charge.ID == 0 {
		return AddCharge(op, charge)
	}
	if err := op.Q.BillCharge(op, charge.ID, charge.BillID, charge.Amount); err != nil {
		return fmt.Errorf("put the charge on its bill: %w", err)
	}
	return nil
}

func (g *Gatherer) chargesOf(contract *contracts.Contract) ([]db.Charge, error) {
	if err := g.cover(contract.ID, contract.ID); err != nil {
		return nil, err
	}
	var own []db.Charge
	for _, charge := range g.charges {
		if charge.ContractID == contract.ID {
			own = append(own, charge)
		}
	}
	return own, nil
}

// dueCharges returns what goes on a bill issued on a day.
// Without a monthly bill, settlements still to be worked out wait.
func (g *Gatherer) dueCharges(
	contract *contracts.Contract, monthly *billing.Bill, on billing.Date,
) ([]db.Charge, error) {
	all, err := g.chargesOf(contract)
	if err != nil {
		return nil, err
	}
	var due []db.Charge
	for _, charge := range all {
		basis := BasisOf(charge)
		if charge.BillID != 0 || basis.waitsForLaterBill(monthly) {
			continue
		}
		if basis.Cut != nil {
			settlement, err := Settle(g.op, contract, basis.Cut, basis.Before, monthly)
			if err != nil {
				return nil, err
			}
			charge.Amount = settlement.Yen()
		}
		due = append(due, charge)
	}
	if !everBearsInterest(contract) || contract.AssignedTo != "" {
		return due, nil
	}
	interest, err := UnbilledInterest(g.op, contract.ID, all, on)
	if err != nil {
		return nil, err
	}
	return append(due, interest...), nil
}

// extras turns charges into a bill's lines. One that disaster measures waive is followed by its waiver.
func (g *Gatherer) extras(contract *contracts.Contract, charges []db.Charge) ([]billing.Extra, error) {
	if len(charges) == 0 {
		return nil, nil
	}
	reliefs, err := reliefsOf(g.op, contract.CustomerID)
	if err != nil {
		return nil, err
	}
	var extras []billing.Extra
	for _, charge := range charges {
		extras = append(extras, billing.Extra{
			Kind: billing.LineKind(charge.Kind),
			Yen:  charge.Amount,
			Note: charge.Note,
			Days: BasisOf(charge).Days,
		})
		waived, err := g.waived(contract, charge, reliefs)
		if err != nil {
			return nil, err
		}
		if waived {
			extras = append(extras, billing.Extra{Kind: billing.LineWaiver, Yen: -charge.Amount})
		}
	}
	return extras, nil
}
