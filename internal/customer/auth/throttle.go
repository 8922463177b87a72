package auth

import (
	"context"
	"fmt"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

const throttleWindow = 15 * time.Minute

// Limit allows so many attempts at something in each 15 minutes.
type Limit struct {
	// Key says what is counted, such as the kind of attempt and the address it came from.
	Key      []string
	Attempts int64
}

// name is keyed, so that the table holds no addresses.
func (l Limit) name(app *usecase.App) string {
	return app.Secrets.Sign(append([]string{"throttle"}, l.Key...)...)
}

// Throttle counts an attempt before it is made, so that parallel ones cannot
// slip through, and refuses it once a limit is passed.
func Throttle(ctx context.Context, app *usecase.App, limits ...Limit) error {
	// The refusal waits until the transaction has committed, or it would undo the count.
	var exceeded bool
	err := app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
		exceeded, err = countAttempt(op, limits)
		return err
	})
	if err != nil {
		return err
	}
	if exceeded {
		return fault.Throttled()
	}
	return nil
}

// countAttempt stops at the first limit that is passed: a refused attempt does not count against the wider ones.
func countAttempt(op *usecase.Op, limits []Limit) (exceeded bool, err error) {
	for _, limit := range limits {
		name := limit.name(op.App)
		if err := op.Q.ExpireThrottle(op, name, op.Instant()); err != nil {
			return false, fmt.Errorf("forget old attempts: %w", err)
		}
		attempts, err := op.Q.CountAttempt(op, name, db.At(op.Now.Add(throttleWindow)))
		if err != nil {
			return false, fmt.Errorf("count the attempt: %w", err)
		}
		if attempts > limit.Attempts {
			return true, nil
		}
	}
	return false, nil
}

// forgive takes back an attempt that turned out well.
func forgive(op *usecase.Op, limits ...Limit) error {
	for _, limit := range limits {
		if err := op.Q.UncountAttempt(op, limit.name(op.App)); err != nil {
			return fmt.Errorf("take the attempt back: %w", err)
		}
	}
	return nil
}
