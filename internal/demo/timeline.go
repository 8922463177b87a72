package demo

import (
	"context"
	"fmt"
	"sync"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/operation/scheduler"
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/store/db"
)

// A Timeline owns a demo's clock, and plays out each day that the clock passes. It is safe for concurrent use.
type Timeline struct {
	app   *usecase.App
	clock *clock

	// turn is held while time moves or scheduled work runs, so that no task sees the clock jump.
	turn sync.Mutex
	done billing.Date
}

// NewTimeline takes over an app's clock, which must be the real one. Start or Resume comes next.
func NewTimeline(app *usecase.App) *Timeline {
	t := &Timeline{app: app, clock: &clock{real: app.Clock}}
	app.Clock = t.clock.now
	return t
}

// Start fills an empty database as of a day, or with no day as of now.
func (t *Timeline) Start(ctx context.Context, day billing.Date, password string) error {
	if !day.IsZero() && day != t.app.Today() {
		t.clock.set(day.Start().Add(morning))
	}
	t.done = t.app.Today()
	if err := CheckStart(t.done, t.clock.real()); err != nil {
		return err
	}
	if err := Fill(ctx, t.app, password); err != nil {
		return err
	}
	return t.save(ctx)
}

// Resume opens an earlier demo, and moves it on to a day. With no day, it catches up with the time since it closed.
func (t *Timeline) Resume(ctx context.Context, day billing.Date) error {
	saved, err := loadClock(ctx, t.app.Store.Reads())
	if err != nil {
		return err
	}
	target := saved.resumed(t.clock.real())
	if !day.IsZero() && day != billing.DateOf(target) {
		if err := t.checkMove(billing.DateOf(saved.Reached), day); err != nil {
			return err
		}
		target = day.Start().Add(morning)
	}

	t.clock.set(saved.Reached)
	t.done = saved.Done
	if t.done.IsZero() {
		if t.done, err = dayFilled(ctx, t.app); err != nil {
			return err
		}
	}
	return t.moveTo(ctx, target)
}

// dayFilled finds the day of a demo that kept no clock: readings reach the day before it.
func dayFilled(ctx context.Context, app *usecase.App) (billing.Date, error) {
	op, err := app.Read(ctx, access.Operator())
	if err != nil {
		return 0, err
	}
	var latest billing.Date
	err = contracts.Each(op, func(c *contracts.Contract) error {
		_, ours := siteAt(c.SupplyPoint)
		if !ours || c.StartOn >= op.Today {
			return nil
		}
		read, err := usage.LatestDay(op, c)
		if err != nil {
			return err
		}
		latest = max(latest, read)
		return nil
	})
	if err != nil {
		return 0, err
	}
	if latest.IsZero() {
		return op.Today, nil
	}
	return min(latest+1, op.Today), nil
}

func (t *Timeline) checkMove(from, to billing.Date) error {
	if to < from {
		return fault.Conflict(lang.F(
			"このデモの日付はすでに%[1]sで、%[2]sには戻せません。新しいフォルダーで始めてください。",
			from.String(), to.String()))
	}
	return checkNotTooFar(to, t.clock.real())
}

// A Step gives the day that is some way on from another.
type Step func(from billing.Date) billing.Date

// NextDay is the step of one day.
func NextDay(from billing.Date) billing.Date { return from + 1 }

// NextMonth is the step to the same day of the next month, or to its last.
func NextMonth(from billing.Date) billing.Date { return (from.Month() + 1).Day(from.Day()) }

// Advance takes a step. Given the day that the visitor saw, it does so only if that is still the day,
// so that a double click acts once.
func (t *Timeline) Advance(ctx context.Context, step Step, seen billing.Date) error {
	t.turn.Lock()
	defer t.turn.Unlock()
	today := t.app.Today()
	if !seen.IsZero() && seen != today {
		return nil
	}
	if err := t.checkMove(today, step(today)); err != nil {
		return err
	}
	return t.moveTo(ctx, step(today).Start().Add(morning))
}

// Run does the scheduled work, and plays out the days that begin by themselves, until the context ends.
func (t *Timeline) Run(ctx context.Context) {
	for ctx.Err() == nil {
		err := t.tick(ctx)
		if err != nil && ctx.Err() == nil {
			t.app.Log.Error("scheduled work failed", "error", err)
		}
		select {
		case <-ctx.Done():
		case <-time.After(time.Minute):
		}
	}
	t.turn.Lock()
	defer t.turn.Unlock()
	if err := t.save(context.WithoutCancel(ctx)); err != nil {
		t.app.Log.Error("the demo's clock was not saved", "error", err)
	}
}

func (t *Timeline) tick(ctx context.Context) error {
	t.turn.Lock()
	defer t.turn.Unlock()
	if err := t.moveTo(ctx, t.clock.now()); err != nil {
		return err
	}
	return scheduler.Tick(ctx, t.app)
}

// moveTo plays out each day up to a time. After a failure, the next move takes up the day that failed.
func (t *Timeline) moveTo(ctx context.Context, target time.Time) error {
	for day := t.done + 1; day <= billing.DateOf(target); day++ {
		arrival := day.Start().Add(morning)
		if arrival.After(target) {
			arrival = target
		}
		if err := t.jump(ctx, arrival); err != nil {
			return err
		}
		if err := playDay(ctx, t.app, day); err != nil {
			return fmt.Errorf("the demo's %s: %w", day, err)
		}
		t.done = day
	}
	if err := t.jump(ctx, target); err != nil {
		return err
	}
	return t.save(ctx)
}

// jump sets the clock forward, and never back. Sessions move with it, so that nobody is signed out.
func (t *Timeline) jump(ctx context.Context, to time.Time) error {
	now := t.clock.now()
	if !to.After(now) {
		return nil
	}
	err := t.app.Store.Write(ctx, func(q *db.Queries) error {
		if err := q.ShiftSessions(ctx, int64(db.At(to)-db.At(now))); err != nil {
			return err
		}
		return t.keep(ctx, q, to)
	})
	if err != nil {
		return fmt.Errorf("moving the demo's clock: %w", err)
	}
	t.clock.set(later(to, t.clock.now()))
	return nil
}

func (t *Timeline) save(ctx context.Context) error {
	return t.app.Store.Write(ctx, func(q *db.Queries) error { return t.keep(ctx, q, t.clock.now()) })
}

func (t *Timeline) keep(ctx context.Context, q *db.Queries, now time.Time) error {
	saved := savedClock{Offset: now.Sub(t.clock.real()), Reached: now, Done: t.done}
	return q.SetFlag(ctx, clockFlag, db.JSON(saved))
}
