package store

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/pressly/goose/v3"
)

//go:embed migrations/*.sql
var migrationFiles embed.FS

var (
	// What only one engine understands stands in a comment that names it, where sqlc does not look.
	sqliteOnly   = regexp.MustCompile(`(?s)/\*sqlite\s(.*?)\*/`)
	postgresOnly = regexp.MustCompile(`(?s)/\*postgres\s(.*?)\*/`)
	// "--frozen table [columns]" forbids deleting rows, and updating them or the listed columns.
	frozenDirective = regexp.MustCompile(`(?m)^--frozen (\w+) ?(.*)$`)
)

// forSQLite adapts a migration, which is written in PostgreSQL's dialect.
func forSQLite(script string) string {
	script = strings.ReplaceAll(script, "BIGSERIAL PRIMARY KEY", "INTEGER PRIMARY KEY")
	script = strings.ReplaceAll(script, " BYTEA", " BLOB")
	script = sqliteOnly.ReplaceAllString(script, "$1")
	return frozenDirective.ReplaceAllStringFunc(script, func(directive string) string {
		table, update := frozenTarget(directive)
		return fmt.Sprintf(`
			CREATE TRIGGER %[1]s_no_update BEFORE %[2]s ON %[1]s BEGIN SELECT RAISE(ABORT, '%[1]s never change'); END;
			CREATE TRIGGER %[1]s_no_delete BEFORE DELETE ON %[1]s BEGIN SELECT RAISE(ABORT, '%[1]s never change'); END;`, table, update)
	})
}

// forPostgres orders text by its bytes, as SQLite does, and adds the same triggers.
func forPostgres(script string) string {
	script = strings.ReplaceAll(script, " TEXT ", ` TEXT COLLATE "C" `)
	script = postgresOnly.ReplaceAllString(script, "$1")
	return frozenDirective.ReplaceAllStringFunc(script, func(directive string) string {
		table, update := frozenTarget(directive)
		return fmt.Sprintf(`
			CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE EXCEPTION '%% never change', TG_TABLE_NAME; END $$;
			CREATE TRIGGER frozen BEFORE DELETE OR %s ON %s FOR EACH ROW EXECUTE FUNCTION refuse_change();`, update, table)
	})
}

func frozenTarget(directive string) (table, update string) {
	match := frozenDirective.FindStringSubmatch(directive)
	if match[2] == "" {
		return match[1], "UPDATE"
	}
	return match[1], "UPDATE OF " + match[2]
}

func migrations(adapt func(string) string) ([]*goose.Migration, error) {
	files, err := migrationFiles.ReadDir("migrations")
	if err != nil {
		return nil, err
	}
	var all []*goose.Migration
	for _, file := range files {
		version, err := goose.NumericComponent(file.Name())
		if err != nil {
			return nil, err
		}
		script, err := migrationFiles.ReadFile("migrations/" + file.Name())
		if err != nil {
			return nil, err
		}
		all = append(all, goose.NewGoMigration(version, &goose.GoFunc{RunTx: func(ctx context.Context, tx *sql.Tx) error {
			_, err := tx.ExecContext(ctx, adapt(string(script)))
			return err
		}}, nil))
	}
	return all, nil
}

func (s *Store) migrate(ctx context.Context) error {
	adapt, dialect, pool := forSQLite, goose.DialectSQLite3, s.writer
	if s.postgres {
		adapt, dialect, pool = forPostgres, goose.DialectPostgres, s.reader
	}
	all, err := migrations(adapt)
	if err != nil {
		return err
	}
	unlock, err := s.lockMigrations(ctx)
	if err != nil {
		return err
	}
	defer unlock()
	provider, err := goose.NewProvider(dialect, pool, nil, goose.WithGoMigrations(all...), goose.WithDisableGlobalRegistry(true))
	if err != nil {
		return err
	}
	current, latest, err := provider.GetVersions(ctx)
	switch {
	case err != nil || current == latest:
		return err
	case current > latest:
		return fmt.Errorf("the database is at version %d, from a newer release; this one knows up to %d. Run the newer release", current, latest)
	case current > 0:
		if err := s.backUpAs(ctx, filepath.Join(s.where.Dir, fmt.Sprintf("before-migration-%03d.db", current+1)), all[:current]); err != nil {
			return fmt.Errorf("backing up before the migration: %w", err)
		}
	}
	_, err = provider.Up(ctx)
	return err
}
