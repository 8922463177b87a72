package store

import (
	"fmt"
	"regexp"
	"strings"
)

var (
	// What only one engine understands stands in a comment that names it, where sqlc does not look.
	sqliteOnly   = regexp.MustCompile(`(?s)/\*sqlite\s(.*?)\*/`)
	postgresOnly = regexp.MustCompile(`(?s)/\*postgres\s(.*?)\*/`)
	// "--frozen table [columns]" forbids deleting rows, and updating them or the listed columns.
	frozenDirective = regexp.MustCompile(`(?m)^--frozen (\w+) ?(.*)$`)
)

// The triggers that freeze a table. They take its name, and the kind of update that is forbidden.
const (
	sqliteFreeze = `
		CREATE TRIGGER %[1]s_no_update BEFORE %[2]s ON %[1]s BEGIN SELECT RAISE(ABORT, '%[1]s never change'); END;
		CREATE TRIGGER %[1]s_no_delete BEFORE DELETE ON %[1]s BEGIN SELECT RAISE(ABORT, '%[1]s never change'); END;`
	postgresFreeze = `
		CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql
			AS $$ BEGIN RAISE EXCEPTION '%% never change', TG_TABLE_NAME; END $$;
		CREATE TRIGGER frozen BEFORE DELETE OR %[2]s ON %[1]s FOR EACH ROW EXECUTE FUNCTION refuse_change();`
)

// forSQLite adapts a migration, which is written in PostgreSQL's dialect.
func forSQLite(script string) string {
	script = strings.ReplaceAll(script, "BIGSERIAL PRIMARY KEY", "INTEGER PRIMARY KEY")
	script = strings.ReplaceAll(script, " BYTEA", " BLOB")
	script = sqliteOnly.ReplaceAllString(script, "$1")
	return freeze(script, sqliteFreeze)
}

// forPostgres orders text by its bytes, as SQLite does, and adds the same triggers.
func forPostgres(script string) string {
	script = strings.ReplaceAll(script, " TEXT ", ` TEXT COLLATE "C" `)
	script = postgresOnly.ReplaceAllString(script, "$1")
	return freeze(script, postgresFreeze)
}

// freeze replaces each "--frozen" directive with an engine's triggers.
func freeze(script, triggers string) string {
	return frozenDirective.ReplaceAllStringFunc(script, func(directive string) string {
		match := frozenDirective.FindStringSubmatch(directive)
		table, columns := match[1], match[2]
		if columns == "" {
			return fmt.Sprintf(triggers, table, "UPDATE")
		}
		return fmt.Sprintf(triggers, table, "UPDATE OF "+columns)
	})
}
