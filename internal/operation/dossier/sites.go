package dossier

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
)

// Site is one of the customer's contracts.
type Site struct {
	Contract *contracts.Contract
	Charges  []Charge
	Acts     changes.StaffActs
}

// Charge is a one-off charge that stands.
type Charge struct {
	ID        int64
	Kind      billing.LineKind
	Note      string
	Yen       int64
	Billed    bool
	CanCancel bool
}

func sitesOf(op *usecase.Op, customerID int64) ([]Site, error) {
	own, err := contracts.OfCustomer(op, customerID)
	if err != nil {
		return nil, err
	}
	sites := make([]Site, len(own))
	for i, contract := range own {
		charges, err := chargesOn(op, contract.ID)
		if err != nil {
			return nil, err
		}
		sites[i] = Site{Contract: contract, Charges: charges, Acts: changes.StaffActsOn(contract, op.Actor, op.Today)}
	}
	return sites, nil
}

func chargesOn(op *usecase.Op, contractID int64) ([]Charge, error) {
	rows, err := op.Q.ChargesBetween(op, contractID, contractID)
	if err != nil {
		return nil, fmt.Errorf("list the contract's charges: %w", err)
	}
	charges := make([]Charge, len(rows))
	for i, row := range rows {
		kind := billing.LineKind(row.Kind)
		charges[i] = Charge{
			ID:        row.ID,
			Kind:      kind,
			Note:      row.Note,
			Yen:       row.Amount,
			Billed:    row.BillID != 0,
			CanCancel: op.Actor.Has(access.Billing) && kind != billing.LineInterest,
		}
	}
	return charges, nil
}
