package store

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"path/filepath"

	"github.com/pressly/goose/v3"
)

//go:embed migrations/*.sql
var migrationFiles embed.FS

func migrations(adapt func(string) string) ([]*goose.Migration, error) {
	files, err := migrationFiles.ReadDir("migrations")
	if err != nil {
		return nil, fmt.Errorf("list the migrations: %w", err)
	}
	var all []*goose.Migration
	for _, file := range files {
		migration, err := readMigration(file.Name(), adapt)
		if err != nil {
			return nil, fmt.Errorf("read migration %s: %w", file.Name(), err)
		}
		all = append(all, migration)
	}
	return all, nil
}

func readMigration(name string, adapt func(string) string) (*goose.Migration, error) {
	version, err := goose.NumericComponent(name)
	if err != nil {
		return nil, err
	}
	script, err := migrationFiles.ReadFile("migrations/" + name)
	if err != nil {
		return nil, err
	}
	up := func(ctx context.Context, tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, adapt(string(script)))
		return err
	}
	return goose.NewGoMigration(version, &goose.GoFunc{RunTx: up}, nil), nil
}

func newMigrator(dialect goose.Dialect, pool *sql.DB, all []*goose.Migration) (*goose.Provider, error) {
	return goose.NewProvider(dialect, pool, nil, goose.WithGoMigrations(all...), goose.WithDisableGlobalRegistry(true))
}

// migrationTarget is how an engine is migrated.
type migrationTarget struct {
	adapt   func(script string) string
	dialect goose.Dialect
}

func (s *Store) migrationTarget() migrationTarget {
	if s.postgres {
		return migrationTarget{adapt: forPostgres, dialect: goose.DialectPostgres}
	}
	return migrationTarget{adapt: forSQLite, dialect: goose.DialectSQLite3}
}

// migrate brings the database up to this release, after backing up one that is in use.
func (s *Store) migrate(ctx context.Context) error {
	target := s.migrationTarget()
	all, err := migrations(target.adapt)
	if err != nil {
		return err
	}
	unlock, err := s.lockMigrations(ctx)
	if err != nil {
		return err
	}
	defer unlock()
	migrator, err := newMigrator(target.dialect, s.writer, all)
	if err != nil {
		return err
	}
	current, latest, err := migrator.GetVersions(ctx)
	if err != nil {
		return err
	}
	switch {
	case current == latest:
		return nil
	case current > latest:
		return fmt.Errorf(
			"the database is at version %d, from a newer release; this one knows up to %d. Run the newer release",
			current, latest,
		)
	case current > 0:
		path := filepath.Join(s.where.Dir, fmt.Sprintf("before-migration-%03d.db", current+1))
		if err := s.backUpAs(ctx, path, all[:current]); err != nil {
			return fmt.Errorf("backing up before the migration: %w", err)
		}
	}
	_, err = migrator.Up(ctx)
	return err
}
