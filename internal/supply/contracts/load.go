package contracts

import (
	"fmt"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Own returns a contract of the customer whom the actor is, or acts for.
//
//access:open it looks only in the actor's account, which a visitor has only through an application's link
func Own(op *usecase.Op, id int64) (*Contract, error) {
	row, err := op.Q.OwnContract(op, id, op.Actor.CustomerID)
	if err != nil {
		return nil, fmt.Errorf("load the customer's contract: %w", err)
	}
	return WithHistory(op, row)
}

// ByID returns any customer's contract. It is for ids that came from the database, never from a request.
func ByID(op *usecase.Op, id int64) (*Contract, error) {
	row, err := op.Q.Contract(op, id)
	if err != nil {
		return nil, fmt.Errorf("load the contract: %w", err)
	}
	return WithHistory(op, row)
}

// WithHistory loads a stored contract's history.
func WithHistory(op *usecase.Op, row db.Contract) (*Contract, error) {
	c := &Contract{Contract: row, catalog: op.Catalog}
	if err := c.loadHistory(op); err != nil {
		return nil, err
	}
	return c, nil
}

func (c *Contract) loadHistory(op *usecase.Op) error {
	changes, err := op.Q.Changes(op, c.ID)
	if err != nil {
		return fmt.Errorf("load the contract's history: %w", err)
	}
	c.Changes = changes
	return nil
}

// OfCustomer lists a customer's contracts, oldest first.
//
//access:step
func OfCustomer(op *usecase.Op, customerID int64) ([]*Contract, error) {
	rows, err := op.Q.CustomerContracts(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("load the customer's contracts: %w", err)
	}
	all := make([]*Contract, len(rows))
	for i, row := range rows {
		all[i], err = WithHistory(op, row)
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}

// OfAccount is OfCustomer for an actor who has yet to be checked.
func OfAccount(op *usecase.Op, customerID int64) ([]*Contract, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	return OfCustomer(op, customerID)
}

// ToChange returns a running contract that the actor may change.
func ToChange(op *usecase.Op, id int64) (*Contract, error) {
	c, err := Own(op, id)
	if err != nil {
		return nil, err
	}
	if c.Ended(op.Today) {
		return nil, fault.Conflict(lang.T("このご契約は終了しているため、変更できません。"))
	}
	if err := op.Actor.MayChange(c.CustomerID); err != nil {
		return nil, err
	}
	return c, nil
}

// Refresh reads the contract again, after work that may have changed it.
func (c *Contract) Refresh(op *usecase.Op) error {
	now, err := ByID(op, c.ID)
	if err != nil {
		return err
	}
	*c = *now
	return nil
}
