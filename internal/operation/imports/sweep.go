package imports

import (
	"context"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/metering"
	"mypage/store/db"
)

const (
	abandonedAfter = time.Hour
	pointsPerBatch = 300
)

// Sweep removes the staged readings of imports that were killed before they finished.
func Sweep(ctx context.Context, app *usecase.App) error {
	abandoned, err := app.Store.Reads().AbandonedImports(ctx, db.At(app.Clock().Add(-abandonedAfter)))
	for _, imp := range abandoned {
		if err == nil {
			err = discard(ctx, app, imp.ID)
		}
	}
	return err
}

func discard(ctx context.Context, app *usecase.App, importID int64) error {
	var imp db.Import
	setState := func(state string) error {
		return app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
			if err = op.Q.SetImportState(op, importID, state, ""); err == nil {
				imp, err = op.Q.ImportByID(op, importID)
			}
			return err
		})
	}
	// Once abandoned it can no longer commit; if it just did, it stays.
	if err := setState("abandoned"); err != nil || imp.Sequence > 0 {
		return err
	}
	for m := imp.FirstMonth; !m.IsZero() && m <= imp.LastMonth; m++ {
		if err := unstageMonth(ctx, app, importID, m); err != nil {
			return err
		}
	}
	return setState("discarded")
}

func unstageMonth(ctx context.Context, app *usecase.App, importID int64, m billing.Month) (err error) {
	for point, done := "", false; !done && err == nil; {
		err = app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
			for range pointsPerBatch {
				point, err = metering.NextPoint(op, m, point)
				if done = point == ""; done || err != nil {
					return err
				}
				if err := op.Q.UnstageReadings(op, int64(m), point, importID); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return err
}
