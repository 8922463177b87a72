// Package backups makes backups, and fills an empty database from one or from another database.
package backups

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/store"
)

// Scheduled writes today's backup into the configured folder, and drops the oldest beyond the number to keep.
func Scheduled(ctx context.Context, app *usecase.App) error {
	dir := app.Settings.Backup.Dir
	if dir == "" {
		return nil
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	if err := app.Store.BackUp(ctx, filepath.Join(dir, "mypage-"+app.Today().String()+".db")); err != nil {
		return err
	}
	kept, err := fs.Glob(os.DirFS(dir), "mypage-????-??-??.db")
	for _, name := range kept[:max(0, len(kept)-app.Settings.Backup.Keep)] {
		err = errors.Join(err, os.Remove(filepath.Join(dir, name)))
	}
	return err
}

// CopyFile copies to a new file that only its owner can read. It appears whole or not at all.
func CopyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }() // only read
	copied, err := os.CreateTemp(filepath.Dir(to), ".copy-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(copied.Name()) }() // gone already after a rename
	_, err = io.Copy(copied, source)
	if err := errors.Join(err, copied.Sync(), copied.Close()); err != nil {
		return err
	}
	return os.Rename(copied.Name(), to)
}

// Restore fills an empty data folder, or an empty PostgreSQL database, from a backup and its key.
// The backup is opened, migrated and verified in a folder of its own first, so a bad one leaves nothing behind.
func Restore(ctx context.Context, s settings.Settings, clock func() time.Time, backup, key string) error {
	to := s.Location
	if _, err := os.Stat(to.DatabaseFile()); err == nil && to.Database == "" {
		return fmt.Errorf("%s already has a database; restore into an empty data folder", to.Dir)
	}
	if err := os.MkdirAll(to.Dir, 0o700); err != nil {
		return err
	}
	dir, err := os.MkdirTemp(to.Dir, ".restore-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	s.Location = store.Location{Dir: dir}
	if err := CopyFile(backup, s.Location.DatabaseFile()); err != nil {
		return err
	}
	if err := CopyFile(key, s.Location.KeyFile()); err != nil {
		return fmt.Errorf("the backup's key: %w; name it with --key", err)
	}
	if source, closer, err := table.Open(backup); err != nil {
		return err
	} else if header := string(source.Head(16)); closer.Close() != nil || header != "SQLite format 3\x00" {
		return fmt.Errorf("%s is not a backup", backup)
	}
	app, err := usecase.Open(ctx, s, clock, slog.New(slog.DiscardHandler))
	if err != nil {
		return fmt.Errorf("%s: %w", backup, err)
	}
	if err = app.Store.Verify(ctx); err == nil && to.Database != "" {
		err = Into(ctx, app, to, func(string, int64) {})
	}
	if err := errors.Join(err, app.Close()); err != nil {
		return err
	}
	if err := os.Rename(s.Location.KeyFile(), to.KeyFile()); err != nil || to.Database != "" {
		return err
	}
	return os.Rename(s.Location.DatabaseFile(), to.DatabaseFile())
}

// Into copies everything into an empty database, and verifies each table.
func Into(ctx context.Context, app *usecase.App, to store.Location, copied func(table string, rows int64)) error {
	target, err := store.Open(ctx, to)
	if err != nil {
		return err
	}
	return errors.Join(app.Store.CopyInto(ctx, target, copied), target.Close())
}
