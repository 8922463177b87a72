package imports

import (
	"context"
	"fmt"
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

// The states of an import that did not commit.
const (
	// An abandoned import can no longer commit, and may still have staged readings.
	stateAbandoned = "abandoned"
	stateDiscarded = "discarded"
)

// Sweep removes the staged readings of imports that were killed before they finished.
func Sweep(ctx context.Context, app *usecase.App) error {
	silentSince := db.At(app.Clock().Add(-abandonedAfter))
	abandoned, err := app.Store.Reads().AbandonedImports(ctx, silentSince)
	if err != nil {
		return fmt.Errorf("list the abandoned imports: %w", err)
	}
	for _, imp := range abandoned {
		if err := discard(ctx, app, imp.ID); err != nil {
			return err
		}
	}
	return nil
}

func discard(ctx context.Context, app *usecase.App, importID int64) error {
	imp, err := markImport(ctx, app, importID, stateAbandoned)
	if err != nil {
		return err
	}
	committedMeanwhile := imp.Sequence > 0
	if committedMeanwhile {
		return nil
	}
	for m := imp.FirstMonth; !m.IsZero() && m <= imp.LastMonth; m++ {
		if err := unstageMonth(ctx, app, importID, m); err != nil {
			return fmt.Errorf("remove the staged readings of %s: %w", m, err)
		}
	}
	_, err = markImport(ctx, app, importID, stateDiscarded)
	return err
}

// markImport sets the state of an import that has not committed, and returns the import as it then stands.
func markImport(ctx context.Context, app *usecase.App, importID int64, state string) (imp db.Import, err error) {
	err = app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
		if err := op.Q.SetImportState(op, importID, state, ""); err != nil {
			return err
		}
		imp, err = op.Q.ImportByID(op, importID)
		return err
	})
	if err != nil {
		return db.Import{}, fmt.Errorf("mark import %d as %s: %w", importID, state, err)
	}
	return imp, nil
}

func unstageMonth(ctx context.Context, app *usecase.App, importID int64, m billing.Month) error {
	var last string
	for {
		err := app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
			last, err = unstageBatch(op, importID, m, last)
			return err
		})
		if err != nil {
			return err
		}
		if last == "" {
			return nil
		}
	}
}

// unstageBatch returns the last supply point that it dealt with, or "" when none is left.
func unstageBatch(op *usecase.Op, importID int64, m billing.Month, after string) (last string, err error) {
	last = after
	for range pointsPerBatch {
		last, err = metering.NextPoint(op, m, last)
		if err != nil {
			return "", err
		}
		if last == "" {
			break
		}
		if err := op.Q.UnstageReadings(op, int64(m), last, importID); err != nil {
			return "", err
		}
	}
	return last, nil
}
