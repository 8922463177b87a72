package store_test

import (
	"bytes"
	"database/sql"
	"errors"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"mypage/internal/testapp"
	"mypage/store"
	"mypage/store/db"
)

func TestWritersOnSeveralConnectionsTakeTurns(t *testing.T) {
	t.Parallel()
	where := store.Location{Dir: t.TempDir(), Database: testapp.Postgres(t)}
	var writers sync.WaitGroup
	var last *store.Store
	for range 4 {
		s, err := store.Open(t.Context(), where)
		testapp.Must(t, err)
		t.Cleanup(func() { testapp.Must(t, s.Close()) })
		last = s
		writers.Go(func() {
			for range 25 {
				// A read and then a write, which only taking turns makes safe.
				if err := s.Write(t.Context(), func(q *db.Queries) error {
					marks, err := q.Flag(t.Context(), "marks")
					return errors.Join(err, q.SetFlag(t.Context(), "marks", marks+"x"))
				}); err != nil {
					t.Error(err)
				}
			}
		})
	}
	writers.Wait()
	if marks, err := last.Reads().Flag(t.Context(), "marks"); len(marks) != 100 {
		t.Errorf("%d of 100 writes, %v", len(marks), err)
	}
}

func TestReadersCannotWrite(t *testing.T) {
	t.Parallel()
	s, err := store.Open(t.Context(), store.Location{Dir: t.TempDir(), Database: testapp.Postgres(t)})
	testapp.Must(t, err)
	t.Cleanup(func() { testapp.Must(t, s.Close()) })
	mark := func(q *db.Queries) error { return q.SetFlag(t.Context(), "mark", "made") }

	if mark(s.Reads()) == nil {
		t.Error("a query outside a transaction could write")
	}
	if s.Snapshot(t.Context(), mark) == nil {
		t.Error("a snapshot could write")
	}
	testapp.Must(t, s.Write(t.Context(), mark))
}

func TestAFailedQueryUndoesItsTransactionEvenIfIgnored(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	err := app.Store.Write(t.Context(), func(q *db.Queries) error {
		_ = q.SetFlag(t.Context(), "half", "done")
		_ = q.SetBudget(t.Context(), 404, 1) // there is no such contract
		return nil
	})
	if flag, _ := app.Store.Reads().Flag(t.Context(), "half"); err == nil || flag != "" {
		t.Errorf("%q, %v", flag, err)
	}
}

func TestAMigrationIsPrecededByABackup(t *testing.T) {
	t.Parallel()
	where := store.Location{Dir: t.TempDir()}
	script := string(testapp.Read(t, "migrations/001_foundations.sql"))
	old, err := sql.Open("sqlite", where.DatabaseFile())
	testapp.Must(t, err)
	_, err = old.ExecContext(t.Context(), strings.ReplaceAll(script, "BIGSERIAL", "INTEGER")+`;
		CREATE TABLE goose_db_version (
			id INTEGER PRIMARY KEY, version_id INTEGER, is_applied INTEGER, tstamp TIMESTAMP DEFAULT CURRENT_TIMESTAMP
		);
		INSERT INTO goose_db_version (version_id, is_applied) VALUES (0, 1), (1, 1);
		INSERT INTO flags VALUES ('kept', 'yes')`)
	testapp.Must(t, err, old.Close())
	s, err := store.Open(t.Context(), where)
	testapp.Must(t, err)
	kept, err := s.Reads().Flag(t.Context(), "kept")
	testapp.Must(t, err, s.Close())
	backup := testapp.Read(t, filepath.Join(where.Dir, "before-migration-002.db"))
	if kept != "yes" || !bytes.Contains(backup, []byte("keptyes")) {
		t.Error("the data or its backup is missing")
	}
}
