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

	"mypage/internal/app/usecase"
	"mypage/internal/customer/mailer"
	"mypage/store/db"
)

const (
	betweenTicks      = time.Minute
	betweenDeliveries = 2 * time.Second
)

type work func(context.Context, *usecase.App) error

// Run works until the context ends. Mail has its own loop, so that a slow mail server holds nothing else up.
func Run(ctx context.Context, app *usecase.App) {
	var loops sync.WaitGroup
	loops.Go(func() { repeat(ctx, app, Tick, betweenTicks) })
	loops.Go(func() { repeat(ctx, app, mailer.Deliver, betweenDeliveries) })
	loops.Wait()
}

func repeat(ctx context.Context, app *usecase.App, do work, pause time.Duration) {
	for ctx.Err() == nil {
		err := do(ctx, app)
		if err != nil && ctx.Err() == nil {
			app.Log.Error("scheduled work failed", "error", err)
		}
		select {
		case <-ctx.Done():
		case <-time.After(pause):
		}
	}
}

// Tick does everything that is due, but for mail. A task that fails does not stop the others.
func Tick(ctx context.Context, app *usecase.App) error {
	release, err := app.Store.TryLock(ctx, "schedule")
	if err != nil {
		return fmt.Errorf("lock the schedule: %w", err)
	}
	if release == nil {
		return nil // another server is at it
	}
	defer release()

	var failures []error
	for _, t := range everyMinute {
		if err := t.run(ctx, app); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", t.name, err))
		}
	}
	for _, t := range everyDay {
		if err := t.runOnceToday(ctx, app); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", t.name, err))
		}
	}
	return errors.Join(failures...)
}

// runOnceToday keeps the day that the task last finished in a flag of its name.
// While it runs the flag holds a mark of this pass, so that clearing it meanwhile asks for another.
func (t task) runOnceToday(ctx context.Context, app *usecase.App) error {
	today := app.Today().String()
	lastFinished, err := app.Store.Reads().Flag(ctx, t.name)
	if err != nil {
		return fmt.Errorf("read its last day: %w", err)
	}
	if lastFinished == today {
		return nil
	}

	pass := rand.Text()
	err = app.Store.Write(ctx, func(q *db.Queries) error { return q.SetFlag(ctx, t.name, pass) })
	if err != nil {
		return fmt.Errorf("mark it as begun: %w", err)
	}
	if err := t.run(ctx, app); err != nil {
		return err
	}
	err = app.Store.Write(ctx, func(q *db.Queries) error { return t.markFinished(ctx, q, pass, today) })
	if err != nil {
		return fmt.Errorf("mark it as finished: %w", err)
	}
	return nil
}

func (t task) markFinished(ctx context.Context, q *db.Queries, pass, today string) error {
	mark, err := q.Flag(ctx, t.name)
	if err != nil {
		return err
	}
	if mark != pass {
		return nil
	}
	return q.SetFlag(ctx, t.name, today)
}
