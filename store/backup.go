package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/pressly/goose/v3"
)

// BackUp writes the database, as it stands at one moment, to a SQLite file, whichever the engine.
// The file appears whole or not at all.
func (s *Store) BackUp(ctx context.Context, path string) error {
	all, err := migrations(forSQLite)
	if err != nil {
		return err
	}
	return s.backUpAs(ctx, path, all)
}

// backUpAs backs up a database that has had these migrations.
func (s *Store) backUpAs(ctx context.Context, path string, applied []*goose.Migration) error {
	file, err := os.CreateTemp(filepath.Dir(path), ".backup-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }() // gone already after a rename
	if s.postgres {
		err = s.copyToFile(ctx, file.Name(), len(applied))
	} else {
		err = s.vacuumInto(ctx, file.Name())
	}
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

func (s *Store) vacuumInto(ctx context.Context, path string) error {
	pool, err := sqlitePool(s.where.DatabaseFile(), "")
	if err != nil {
		return err
	}
	_, err = pool.ExecContext(ctx, "VACUUM INTO $1", path)
	return errors.Join(err, pool.Close())
}

func (s *Store) copyToFile(ctx context.Context, path string, version int) error {
	pool, poolErr := sqlitePool(path, "")
	all, err := migrations(forSQLite)
	if err := errors.Join(poolErr, err); err != nil {
		return err
	}
	to := &Store{writer: pool, reader: pool, turn: make(chan struct{}, 1)}
	provider, err := goose.NewProvider(goose.DialectSQLite3, pool, nil, goose.WithGoMigrations(all[:version]...), goose.WithDisableGlobalRegistry(true))
	if err == nil {
		_, err = provider.Up(ctx)
	}
	if err == nil {
		err = s.copyTables(ctx, to, tables(version), func(string, int64) {})
	}
	return errors.Join(err, to.Close())
}

// Verify has SQLite check its own file and references. PostgreSQL does that as it goes.
func (s *Store) Verify(ctx context.Context) error {
	if s.postgres {
		return nil
	}
	var verdict string
	var broken int
	err := errors.Join(s.reader.QueryRowContext(ctx, "PRAGMA quick_check(1)").Scan(&verdict),
		s.reader.QueryRowContext(ctx, "SELECT COUNT(*) FROM pragma_foreign_key_check").Scan(&broken))
	if err == nil && (verdict != "ok" || broken > 0) {
		err = fmt.Errorf("the database is damaged: its pages are %s, and %d row(s) refer to rows that are gone", verdict, broken)
	}
	return err
}
