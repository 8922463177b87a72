package auth

import (
	"context"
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
	passed := false
	err := app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		for _, limit := range limits {
			if err := op.Q.ExpireThrottle(op, limit.name(app), op.Instant()); err != nil {
				return err
			}
			attempts, err := op.Q.CountAttempt(op, limit.name(app), db.At(op.Now.Add(throttleWindow)))
			// A refused attempt does not count against the wider limits after it.
			if passed = attempts > limit.Attempts; passed || err != nil {
				return err
			}
		}
		return nil
	})
	if err == nil && passed {
		return fault.Throttled()
	}
	return err
}

// forgive takes back an attempt that turned out well.
func forgive(op *usecase.Op, limits []Limit) error {
	for _, limit := range limits {
		if err := op.Q.UncountAttempt(op, limit.name(op.App)); err != nil {
			return err
		}
	}
	return nil
}
