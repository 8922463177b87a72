package demo

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"time"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// morning is the time of day at which the demo arrives on a new day.
const morning = 9 * time.Hour

// A clock ticks with the real one, some way ahead of it or behind. It is safe for concurrent use.
type clock struct {
	real func() time.Time

	lock   sync.Mutex
	offset time.Duration
}

func (c *clock) now() time.Time { return c.real().Add(c.ahead()) }

func (c *clock) ahead() time.Duration {
	c.lock.Lock()
	defer c.lock.Unlock()
	return c.offset
}

func (c *clock) set(to time.Time) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.offset = to.Sub(c.real())
}

const clockFlag = "demo clock"

// savedClock is what a folder keeps of its clock.
type savedClock struct {
	// Offset is how far the clock runs ahead of the real one.
	Offset time.Duration `json:"offset"`
	// Reached is the latest time that the folder has seen.
	Reached time.Time `json:"reached"`
	// Done is the last day whose events have all happened.
	Done billing.Date `json:"done"`
}

// resumed returns the time on reopening. The clock ran on meanwhile, and never goes backwards.
func (s savedClock) resumed(realNow time.Time) time.Time {
	return later(realNow.Add(s.Offset), s.Reached)
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}

// loadClock returns a zero Done for a folder that has kept no clock yet.
func loadClock(ctx context.Context, q *db.Queries) (savedClock, error) {
	stored, err := q.Flag(ctx, clockFlag)
	if err != nil {
		return savedClock{}, fmt.Errorf("load the demo's clock: %w", err)
	}
	var saved savedClock
	if stored != "" {
		if err := json.Unmarshal([]byte(stored), &saved); err != nil {
			return savedClock{}, fmt.Errorf("reading the demo's clock: %w", err)
		}
	}
	// The audit log also knows of other commands, of a demo that was killed, and of releases that kept no clock.
	last, _, err := db.Optional(q.LastAuditEntry(ctx))
	if err != nil {
		return savedClock{}, fmt.Errorf("load the last audit entry: %w", err)
	}
	saved.Reached = later(saved.Reached, last.MadeAt.Time())
	return saved, nil
}

// FollowClock puts an app on its folder's clock, if that is a demo which has one.
// Commands other than the demo use it, so that they date nothing before what is already there.
func FollowClock(ctx context.Context, app *usecase.App) error {
	if !app.Demo {
		return nil
	}
	saved, err := loadClock(ctx, app.Store.Reads())
	if err != nil {
		return err
	}
	if saved.Done.IsZero() {
		return nil
	}
	followed := &clock{real: app.Clock}
	followed.set(saved.resumed(app.Clock()))
	app.Clock = followed.now
	return nil
}
