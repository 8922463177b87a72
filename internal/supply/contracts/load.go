package contracts

import (
	"context"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Own returns a contract of the customer whom the actor is, or acts for.
func Own(op *usecase.Op, id int64) (*Contract, error) {
	row, err := op.Q.OwnContract(op, id, op.Actor.CustomerID)
	if err != nil {
		return nil, err
	}
	return WithHistory(op, row)
}

// ByID returns any customer's contract. It is for ids that came from the database, never from a request.
func ByID(op *usecase.Op, id int64) (*Contract, error) {
	row, err := op.Q.Contract(op, id)
	if err != nil {
		return nil, err
	}
	return WithHistory(op, row)
}

// WithHistory loads a stored contract's history.
func WithHistory(op *usecase.Op, row db.Contract) (*Contract, error) {
	changes, err := op.Q.Changes(op, row.ID)
	return &Contract{Contract: row, Changes: changes, catalog: op.Catalog}, err
}

// OfCustomer lists a customer's contracts, oldest first.
func OfCustomer(op *usecase.Op, customerID int64) ([]*Contract, error) {
	rows, err := op.Q.CustomerContracts(op, customerID)
	if err != nil {
		return nil, err
	}
	all := make([]*Contract, len(rows))
	for i, row := range rows {
		if all[i], err = WithHistory(op, row); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// After returns the next batch of all contracts, by id. It is empty after the last.
func After(op *usecase.Op, id int64) ([]*Contract, error) {
	rows, err := op.Q.ContractsAfter(op, id)
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	changes, err := op.Q.ChangesBetween(op, rows[0].ID, rows[len(rows)-1].ID)
	batch := make([]*Contract, len(rows))
	for i, row := range rows {
		own := 0
		for own < len(changes) && changes[own].ContractID == row.ID {
			own++
		}
		batch[i] = &Contract{Contract: row, Changes: changes[:own:own], catalog: op.Catalog}
		changes = changes[own:]
	}
	return batch, err
}

// Each calls fn for every contract, a batch at a time.
func Each(op *usecase.Op, fn func(*Contract) error) error {
	for after := int64(0); ; {
		batch, err := After(op, after)
		if err != nil || len(batch) == 0 {
			return err
		}
		for _, c := range batch {
			if err := fn(c); err != nil {
				return err
			}
		}
		after = batch[len(batch)-1].ID
	}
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
	return c, op.Actor.MayChange(c.CustomerID)
}

// InBatches calls fn for every contract, in a short transaction per batch.
func InBatches(ctx context.Context, app *usecase.App, fn func(*usecase.Op, *Contract) error) error {
	return app.Batches(ctx, func(op *usecase.Op, after int64) (int64, error) {
		batch, err := After(op, after)
		last := int64(0)
		for _, c := range batch {
			if last = c.ID; err == nil {
				err = fn(op, c)
			}
		}
		return last, err
	})
}
