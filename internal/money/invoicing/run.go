package invoicing

import (
	"context"
	"fmt"

	"golang.org/x/sync/errgroup"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
)

// Run is one bill run.
type Run struct {
	Month billing.Month
	// On dates the bills.
	On     billing.Date
	DryRun bool
	// Report, if set, hears of each batch once it is committed.
	Report func(contractsSeen int, outcomes []Outcome)
}

// Outcome is what became of one contract's bill.
type Outcome struct {
	CustomerID  int64  `json:"customer_id"`
	SupplyPoint string `json:"supply_point"`
	KWh         int64  `json:"kwh"`
	Total       int64  `json:"total"`
	// Held is the cause, for a bill that could not be priced.
	Held lang.Text `json:"held,omitzero"`
}

// Totals sums up a run.
type Totals struct {
	Issued        int   `json:"issued"`
	Held          int   `json:"held"`
	AlreadyBilled int   `json:"already_billed"`
	Yen           int64 `json:"yen"`
}

func (t *Totals) add(other Totals) {
	t.Issued += other.Issued
	t.Held += other.Held
	t.AlreadyBilled += other.AlreadyBilled
	t.Yen += other.Yen
}

// Do issues the month's bills that are not yet issued. It prices one batch while it
// commits the one before, and is safe to repeat, to interrupt, or to run twice at once.
// After a failure, the totals are of what was committed before it.
func (r Run) Do(ctx context.Context, app *usecase.App, actor access.Actor) (Totals, error) {
	if err := actor.Require(access.Billing); err != nil {
		return Totals{}, err
	}
	if err := app.Settings.CheckReal(); err != nil && !r.DryRun {
		return Totals{}, err
	}
	p := &pipeline{Run: r, app: app, actor: actor, priced: make(chan *batch)}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return p.priceAll(ctx) })
	group.Go(func() error { return p.commitAll(ctx) })
	err := group.Wait()
	return p.totals, err
}

// pipeline is a run under way. One goroutine prices batches, and hands them to another that commits them.
type pipeline struct {
	Run
	app    *usecase.App
	actor  access.Actor
	priced chan *batch
	totals Totals
}

// priceAll first passes over the batches that another run has in hand, then returns to them in case it died.
func (p *pipeline) priceAll(ctx context.Context) error {
	defer close(p.priced)
	passedOver, err := p.priceUnclaimed(ctx)
	if err != nil {
		return err
	}
	nothingToRelease := func() {}
	for _, after := range passedOver {
		if err := p.priceBatch(ctx, after, nothingToRelease); err != nil {
			return err
		}
	}
	return nil
}

// priceUnclaimed claims and prices each batch that it can. For each of the others, it returns the id that it follows.
func (p *pipeline) priceUnclaimed(ctx context.Context) (passedOver []int64, err error) {
	var after int64
	for {
		ids, err := p.app.Store.Reads().ContractIDsAfter(ctx, after)
		if err != nil {
			return nil, fmt.Errorf("list the contracts to bill: %w", err)
		}
		if len(ids) == 0 {
			return passedOver, nil
		}
		claimed, err := p.claimAndPrice(ctx, after)
		if err != nil {
			return nil, err
		}
		if !claimed {
			passedOver = append(passedOver, after)
		}
		after = ids[len(ids)-1]
	}
}

func (p *pipeline) claimAndPrice(ctx context.Context, after int64) (claimed bool, err error) {
	release, err := p.app.Store.TryLock(ctx, fmt.Sprint("bill ", p.Month, after))
	if err != nil {
		return false, fmt.Errorf("claim a batch: %w", err)
	}
	if release == nil {
		return false, nil
	}
	return true, p.priceBatch(ctx, after, release)
}

// priceBatch hands the batch on to be committed and released. If it cannot, it releases the batch itself.
func (p *pipeline) priceBatch(ctx context.Context, after int64, release func()) error {
	b := &batch{Run: p.Run, after: after, release: release}
	if err := p.app.Snapshot(ctx, p.actor, b.price); err != nil {
		release()
		return err
	}
	select {
	case p.priced <- b:
		return nil
	case <-ctx.Done():
		release()
		return ctx.Err()
	}
}

func (p *pipeline) commitAll(ctx context.Context) error {
	for b := range p.priced {
		if err := p.commitBatch(ctx, b); err != nil {
			return err
		}
		p.totals.add(b.totals())
		if p.Report != nil {
			p.Report(b.size, b.outcomes())
		}
	}
	return nil
}

func (p *pipeline) commitBatch(ctx context.Context, b *batch) error {
	defer b.release()
	if p.DryRun || len(b.attempts) == 0 {
		return nil
	}
	return p.app.Write(ctx, p.actor, b.commit)
}
