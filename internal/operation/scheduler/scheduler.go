// Package scheduler does the work that time brings due. Each task looks at what is
// due now rather than at the clock's ticks, so it catches up after downtime, and
// records what it did in the same transaction, so nothing happens twice.
package scheduler

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"sync"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/mailer"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/operation/backups"
	"mypage/internal/operation/imports"
	"mypage/internal/operation/privacy"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	"mypage/store/db"
)

type task struct {
	name string
	run  func(context.Context, *usecase.App) error
}

var (
	everyMinute = []task{
		{"terminations", changes.ReviewTerminations}, {"booked changes", completeBooked},
		{"announcements", changes.SendAnnouncements}, {"rechecks", invoicing.Recheck},
		{"outlived requests", changes.LapseOutlived}, {"moves", customers.CompleteMoves}, {"consents", applications.AskAgain},
		{"letters", notices.FallBackOnPost}, {"cards", payments.ChargeCards}, {"expiry", expire},
	}
	// A daily task's name is the flag that holds the day it last finished.
	everyDay = []task{
		{"daily renewals", func(ctx context.Context, app *usecase.App) error { return contracts.InBatches(ctx, app, changes.Renew) }},
		{"daily review", receivables.ReviewDaily}, {"daily registrations", receivables.AskToRegister},
		{"daily leftovers", invoicing.InvoiceLeftovers}, {"daily skipped months", invoicing.FlagSkippedMonths},
		{"daily refunds", payments.OfferRefunds},
		{"daily reminders", payments.Remind}, {relief.NoticesFlag, relief.Notify}, {"daily budgets", usage.AlertBudgets},
		{"daily sweep", imports.Sweep}, {"daily retention", privacy.Anonymise}, {"daily backup", backups.Scheduled},
	}
)

// Run works until the context ends. Mail has its own loop, so that a slow mail server holds nothing else up.
func Run(ctx context.Context, app *usecase.App) {
	var loops sync.WaitGroup
	for every, work := range map[time.Duration]func(context.Context, *usecase.App) error{time.Minute: Tick, 2 * time.Second: mailer.Deliver} {
		loops.Go(func() {
			for ctx.Err() == nil {
				if err := work(ctx, app); err != nil && ctx.Err() == nil {
					app.Log.Error("scheduled work failed", "error", err)
				}
				select {
				case <-ctx.Done():
				case <-time.After(every):
				}
			}
		})
	}
	loops.Wait()
}

// Tick does everything that is due, but for mail. A task that fails does not stop the others.
func Tick(ctx context.Context, app *usecase.App) (err error) {
	release, err := app.Store.TryLock(ctx, "schedule")
	if release == nil {
		return err
	}
	defer release()
	for _, t := range everyMinute {
		err = errors.Join(err, t.explain(t.run(ctx, app)))
	}
	for _, t := range everyDay {
		err = errors.Join(err, t.explain(t.daily(ctx, app)))
	}
	return err
}

func (t task) explain(err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", t.name, err)
	}
	return nil
}

func (t task) daily(ctx context.Context, app *usecase.App) error {
	today, begun := app.Today().String(), rand.Text()
	if last, err := app.Store.Reads().Flag(ctx, t.name); err != nil || last == today {
		return err
	}
	if err := app.Store.Write(ctx, func(q *db.Queries) error { return q.SetFlag(ctx, t.name, begun) }); err != nil {
		return err
	}
	if err := t.run(ctx, app); err != nil {
		return err
	}
	return app.Store.Write(ctx, func(q *db.Queries) error {
		// A flag cleared meanwhile asks for another pass.
		if now, err := q.Flag(ctx, t.name); err != nil || now != begun {
			return err
		}
		return q.SetFlag(ctx, t.name, today)
	})
}

func completeBooked(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, _ int64) (int64, error) {
		due, err := op.Q.BookedRequestsDue(op, op.Today)
		for _, row := range due {
			var r *requests.Request
			if r, err = requests.Load(op, row); err == nil {
				err = changes.Complete(op, r)
			}
			if err != nil {
				return 0, fmt.Errorf("%s: %w", row.Reference, err)
			}
		}
		return int64(len(due)), err
	})
}

func expire(ctx context.Context, app *usecase.App) error {
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		now := op.Instant()
		return errors.Join(op.Q.ExpireSessions(op, db.At(op.Now.Add(-auth.AbsoluteLimit))), op.Q.ExpireThrottles(op, now), op.Q.ExpireDrafts(op, now),
			op.Q.ExpireSubmissions(op, now), op.Q.ExpireTokens(op, now), op.Q.ExpireUploads(op, now), op.Q.ExpireJobs(op, db.At(op.Now.AddDate(0, 0, -30))))
	})
}
