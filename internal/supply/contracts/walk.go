package contracts

import (
	"context"
	"fmt"
	"slices"

	"mypage/internal/app/usecase"
)

// Each calls fn for every contract, a batch at a time.
func Each(op *usecase.Op, fn func(*Contract) error) error {
	var after int64
	for {
		last, err := visitBatch(op, after, fn)
		if err != nil {
			return err
		}
		if last == 0 {
			return nil
		}
		after = last
	}
}

// InBatches calls fn for every contract, in a short transaction per batch.
func InBatches(ctx context.Context, app *usecase.App, fn func(*usecase.Op, *Contract) error) error {
	return app.Batches(ctx, func(op *usecase.Op, after int64) (int64, error) {
		return visitBatch(op, after, func(c *Contract) error { return fn(op, c) })
	})
}

// visitBatch calls fn for the batch after an id, and returns the batch's last id, or 0 if it is empty.
func visitBatch(op *usecase.Op, after int64, fn func(*Contract) error) (last int64, err error) {
	batch, err := After(op, after)
	if err != nil {
		return 0, err
	}
	for _, c := range batch {
		if err := fn(c); err != nil {
			return 0, err
		}
		last = c.ID
	}
	return last, nil
}

// After returns the next batch of all contracts, by id. It is empty after the last.
func After(op *usecase.Op, id int64) ([]*Contract, error) {
	rows, err := op.Q.ContractsAfter(op, id)
	if err != nil {
		return nil, fmt.Errorf("load a batch of contracts: %w", err)
	}
	if len(rows) == 0 {
		return nil, nil
	}
	changes, err := op.Q.ChangesBetween(op, rows[0].ID, rows[len(rows)-1].ID)
	if err != nil {
		return nil, fmt.Errorf("load the batch's histories: %w", err)
	}
	// Both are in order of contract, so each contract takes its own off the front.
	batch := make([]*Contract, len(rows))
	for i, row := range rows {
		own := 0
		for own < len(changes) && changes[own].ContractID == row.ID {
			own++
		}
		batch[i] = &Contract{Contract: row, Changes: slices.Clip(changes[:own]), catalog: op.Catalog}
		changes = changes[own:]
	}
	return batch, nil
}
