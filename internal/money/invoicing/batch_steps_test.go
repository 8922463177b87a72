package invoicing

import (
	"context"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
)

// PricedBatch lets a test act between the two steps of a run, which Do takes at once.
type PricedBatch struct{ batch *batch }

// PriceFirstBatch takes the first step.
func (r Run) PriceFirstBatch(ctx context.Context, app *usecase.App) (PricedBatch, error) {
	b := &batch{Run: r}
	return PricedBatch{batch: b}, app.Snapshot(ctx, access.Operator(), b.price)
}

// Stale reports whether Commit would price it again.
func (p PricedBatch) Stale(op *usecase.Op) (bool, error) { return p.batch.stale(op) }

// Commit takes the second step.
func (p PricedBatch) Commit(op *usecase.Op) error { return p.batch.commit(op) }
