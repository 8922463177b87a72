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
	*t = Totals{t.Issued + other.Issued, t.Held + other.Held, t.AlreadyBilled + other.AlreadyBilled, t.Yen + other.Yen}
}

// Do issues the month's bills that are not yet issued. It prices one batch while it
// commits the one before, and is safe to repeat, to interrupt, or to run twice at once.
func (r Run) Do(ctx context.Context, app *usecase.App, actor access.Actor) (totals Totals, err error) {
	if err := actor.Require(access.Billing); err != nil {
		return totals, err
	}
	group, ctx := errgroup.WithContext(ctx)
	priced := make(chan *batch)
	group.Go(func() error {
		defer close(priced)
		return r.priceAll(ctx, app, actor, priced)
	})
	group.Go(func() error {
		for b := range priced {
			var err error
			if !r.DryRun && len(b.drafts) > 0 {
				err = app.Write(ctx, actor, b.commit)
			}
			if b.release(); err != nil {
				return err
			}
			outcomes, sum := b.outcomes()
			if totals.add(sum); r.Report != nil {
				r.Report(b.size, outcomes)
			}
		}
		return nil
	})
	err = group.Wait()
	return totals, err
}

// priceAll first passes over the batches that another run has in hand, then returns to them in case it died.
func (r Run) priceAll(ctx context.Context, app *usecase.App, actor access.Actor, priced chan<- *batch) error {
	send := func(after int64, release func()) error {
		b := &batch{Run: r, after: after, release: release}
		if err := app.Snapshot(ctx, actor, b.price); err != nil {
			release()
			return err
		}
		select {
		case priced <- b:
			return nil
		case <-ctx.Done():
			release()
			return ctx.Err()
		}
	}
	var passed []int64
	for after := int64(0); ; {
		ids, err := app.Store.Reads().ContractIDsAfter(ctx, after)
		if err != nil {
			return err
		}
		if len(ids) == 0 {
			break
		}
		release, err := app.Store.TryLock(ctx, fmt.Sprint("bill ", r.Month, after))
		if release != nil {
			err = send(after, release)
		} else {
			passed = append(passed, after)
		}
		if err != nil {
			return err
		}
		after = ids[len(ids)-1]
	}
	for _, after := range passed {
		if err := send(after, func() {}); err != nil {
			return err
		}
	}
	return nil
}
