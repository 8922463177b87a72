package store

import (
	"context"
	"database/sql"
	"errors"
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
	draft, err := os.CreateTemp(filepath.Dir(path), ".backup-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }() // gone already after a rename
	if err := s.fill(ctx, draft, len(applied)); err != nil {
		return errors.Join(err, draft.Close())
	}
	if err := draft.Close(); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}

// fill writes the database into an empty file, and sees it onto the disk.
func (s *Store) fill(ctx context.Context, file *os.File, version int) error {
	var err error
	if s.postgres {
		err = s.copyToFile(ctx, file.Name(), version)
	} else {
		err = s.vacuumInto(ctx, file.Name())
	}
	if err != nil {
		return err
	}
	return file.Sync()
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
	pool, err := sqlitePool(path, "")
	if err != nil {
		return err
	}
	to := &Store{writer: pool, reader: pool, turn: make(chan struct{}, 1)}
	if err := migrateFileTo(ctx, pool, version); err != nil {
		return errors.Join(err, to.Close())
	}
	err = s.copyTables(ctx, to, tables(version), func(string, int64) {})
	return errors.Join(err, to.Close())
}

// migrateFileTo gives an empty SQLite file the tables of a version.
func migrateFileTo(ctx context.Context, pool *sql.DB, version int) error {
	all, err := migrations(forSQLite)
	if err != nil {
		return err
	}
	migrator, err := newMigrator(goose.DialectSQLite3, pool, all[:version])
	if err != nil {
		return err
	}
	_, err = migrator.Up(ctx)
	return err
}
