package invoicing

import (
	"context"

	"mypage/internal/core"
)

// PricedBatch lets a test act between the two steps of a run, which Do takes at once.
type PricedBatch struct{ batch *batch }

// PriceFirstBatch takes the first step.
func (r Run) PriceFirstBatch(ctx context.Context, app *core.App) (PricedBatch, error) {
	b := &batch{Run: r}
	return PricedBatch{batch: b}, app.Snapshot(ctx, core.Operator(), b.price)
}

// Stale reports whether Commit would price it again.
func (p PricedBatch) Stale(op *core.Op) (bool, error) { return p.batch.stale(op) }

// Commit takes the second step.
func (p PricedBatch) Commit(op *core.Op) error { return p.batch.commit(op) }
