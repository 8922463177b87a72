// Package backups makes backups, and fills an empty database from one or from another database.
// Its errors name their files, and are meant for the operator.
package backups

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"mypage/internal/app/usecase"
	"mypage/store"
)

// dailyFiles matches what Scheduled writes, and nothing else that its folder may hold.
const dailyFiles = "mypage-????-??-??.db"

// Scheduled writes today's backup into the configured folder, and drops the oldest beyond the number to keep.
func Scheduled(ctx context.Context, app *usecase.App) error {
	wanted := app.Settings.Backup
	if wanted.Dir == "" {
		return nil
	}
	if err := os.MkdirAll(wanted.Dir, 0o700); err != nil {
		return err
	}
	name := "mypage-" + app.Today().String() + ".db"
	if err := app.Store.BackUp(ctx, filepath.Join(wanted.Dir, name)); err != nil {
		return err
	}
	return dropOldest(wanted.Dir, wanted.Keep)
}

// dropOldest tries every file, so that one which cannot be removed does not let the folder grow for good.
func dropOldest(dir string, keep int) error {
	oldestFirst, err := fs.Glob(os.DirFS(dir), dailyFiles)
	if err != nil {
		return fmt.Errorf("list the backups: %w", err)
	}
	surplus := max(0, len(oldestFirst)-keep)
	var failures []error
	for _, name := range oldestFirst[:surplus] {
		failures = append(failures, os.Remove(filepath.Join(dir, name)))
	}
	return errors.Join(failures...)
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

	if err := errors.Join(fillAndSync(copied, source), copied.Close()); err != nil {
		return err
	}
	return os.Rename(copied.Name(), to)
}

func fillAndSync(file *os.File, content io.Reader) error {
	if _, err := io.Copy(file, content); err != nil {
		return err
	}
	return file.Sync()
}

// Into copies everything into an empty database, and verifies each table.
func Into(ctx context.Context, app *usecase.App, to store.Location, copied func(table string, rows int64)) error {
	target, err := store.Open(ctx, to)
	if err != nil {
		return err
	}
	return errors.Join(app.Store.CopyInto(ctx, target, copied), target.Close())
}
