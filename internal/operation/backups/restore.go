package backups

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"time"

	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/store"
)

// Restore fills an empty data folder, or an empty PostgreSQL database, from a backup and its key.
// The backup is opened, migrated and verified in a folder of its own first, so a bad one leaves nothing behind.
func Restore(ctx context.Context, s settings.Settings, clock func() time.Time, backup, key string) error {
	to := s.Location
	trial, err := makeTrialFolder(to)
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(trial.Dir) }() // a leftover does no harm

	if err := unpack(ctx, backup, key, trial); err != nil {
		return err
	}
	s.Location = trial
	app, err := usecase.Open(ctx, s, clock, slog.New(slog.DiscardHandler))
	if err != nil {
		return fmt.Errorf("%s: %w", backup, err)
	}
	if err := errors.Join(verifyAndSend(ctx, app, to), app.Close()); err != nil {
		return err
	}
	return moveIn(trial, to)
}

func onPostgres(where store.Location) bool { return where.Database != "" }

// makeTrialFolder makes it inside the data folder, so that its files can be renamed into place.
func makeTrialFolder(to store.Location) (store.Location, error) {
	_, err := os.Stat(to.DatabaseFile())
	occupied := err == nil && !onPostgres(to)
	if occupied {
		return store.Location{}, fmt.Errorf("%s already has a database; restore into an empty data folder", to.Dir)
	}
	if err := os.MkdirAll(to.Dir, 0o700); err != nil {
		return store.Location{}, err
	}
	dir, err := os.MkdirTemp(to.Dir, ".restore-*")
	if err != nil {
		return store.Location{}, err
	}
	return store.Location{Dir: dir}, nil
}

const sqliteHeader = "SQLite format 3\x00"

func unpack(ctx context.Context, backup, key string, trial store.Location) error {
	err := table.WithFile(ctx, backup, func(source table.Source) error {
		if string(source.Head(len(sqliteHeader))) != sqliteHeader {
			return fmt.Errorf("%s is not a backup", backup)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := CopyFile(backup, trial.DatabaseFile()); err != nil {
		return err
	}
	if err := CopyFile(key, trial.KeyFile()); err != nil {
		return fmt.Errorf("the backup's key: %w; name it with --key", err)
	}
	return nil
}

// verifyAndSend verifies the trial database, and copies it to the server if it is bound for one.
func verifyAndSend(ctx context.Context, trial *usecase.App, to store.Location) error {
	if err := trial.Store.Verify(ctx); err != nil {
		return err
	}
	if !onPostgres(to) {
		return nil
	}
	return Into(ctx, trial, to, func(string, int64) {})
}

func moveIn(trial, to store.Location) error {
	if err := os.Rename(trial.KeyFile(), to.KeyFile()); err != nil {
		return err
	}
	if onPostgres(to) {
		return nil
	}
	return os.Rename(trial.DatabaseFile(), to.DatabaseFile())
}
