package contracts

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/supply/places"
	"mypage/store/db"
)

// Open stores a contract with the first row of its history. With an id, it replaces that contract's whole history.
//
//access:step
func Open(op *usecase.Op, row db.Contract, first State, reason string) (*Contract, error) {
	c := &Contract{Contract: row, catalog: op.Catalog}
	if err := c.startAfresh(op); err != nil {
		return nil, err
	}
	municipality, err := places.Locate(op, c.Address, c.PostalCode)
	if err != nil {
		return nil, err
	}
	c.Municipality = municipality
	if err := c.Save(op); err != nil {
		return nil, err
	}
	if err := customers.IndexSupplyPoint(op, c.CustomerID, c.SupplyPoint); err != nil {
		return nil, err
	}
	err = c.Append(op, db.ContractChange{
		EffectiveOn: c.StartOn,
		Reason:      reason,
		Plan:        first.Plan,
		Size:        first.Size,
		Measured:    first.Measured,
		Payment:     first.Payment,
		Paper:       PaperValue(first.Paper),
		SnowFrom:    int64(first.SnowFrom),
		WorkingText: first.Working,
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// startAfresh gives a new contract its id, and empties the history of one that is stored already.
func (c *Contract) startAfresh(op *usecase.Op) error {
	if c.ID != 0 {
		return withdrawAll(op, c.ID)
	}
	c.CreatedAt = op.Instant()
	id, err := op.Q.AddContract(op, c.CustomerID, c.CreatedAt)
	if err != nil {
		return fmt.Errorf("add the contract: %w", err)
	}
	c.ID = id
	return nil
}

func withdrawAll(op *usecase.Op, contractID int64) error {
	changes, err := op.Q.Changes(op, contractID)
	if err != nil {
		return fmt.Errorf("load the contract's history: %w", err)
	}
	for _, change := range changes {
		if err := op.Q.WithdrawChange(op, change.ID, op.Instant()); err != nil {
			return fmt.Errorf("withdraw a row of the history: %w", err)
		}
	}
	return nil
}

// Save stores the contract's own fields.
//
//access:step
func (c *Contract) Save(op *usecase.Op) error {
	if err := op.Q.SaveContract(op, db.SaveContractParams(c.Contract)); err != nil {
		return fmt.Errorf("store the contract: %w", err)
	}
	return nil
}

// Append adds a row to the history. One dated before the start takes effect at the start.
//
//access:step
func (c *Contract) Append(op *usecase.Op, change db.ContractChange) error {
	err := op.Q.AddChange(op, db.AddChangeParams{
		ContractID:  c.ID,
		EffectiveOn: max(change.EffectiveOn, c.StartOn),
		Reason:      change.Reason,
		Plan:        change.Plan,
		Size:        change.Size,
		Measured:    change.Measured,
		Payment:     change.Payment,
		Paper:       change.Paper,
		SnowFrom:    change.SnowFrom,
		RequestID:   change.RequestID,
		CreatedAt:   op.Instant(),
		WorkingText: change.WorkingText,
	})
	if err != nil {
		return fmt.Errorf("add to the contract's history: %w", err)
	}
	return c.loadHistory(op)
}
