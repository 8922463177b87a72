package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
)

const everyMigration = 1 << 30

// CopyInto copies everything, as it stands at one moment, into an empty database on
// either engine. It commits only if every table then reads back the same.
func (s *Store) CopyInto(ctx context.Context, to *Store, copied func(table string, rows int64)) error {
	return s.copyTables(ctx, to, tables(everyMigration), copied)
}

func (s *Store) copyTables(ctx context.Context, to *Store, all []tableShape, copied func(string, int64)) error {
	return s.snapshot(ctx, func(from *connection) error {
		return to.write(ctx, func(into *connection) error {
			for _, table := range all {
				writer := &tableWriter{connection: into, table: table, postgres: to.postgres}
				rows, err := copyTable(ctx, from, writer)
				if err != nil {
					return fmt.Errorf("table %s: %w", table.name, err)
				}
				copied(table.name, rows)
			}
			return nil
		})
	})
}

func copyTable(ctx context.Context, from *connection, into *tableWriter) (rows int64, err error) {
	refuse := func([]string, []any) error { return errors.New("the destination already holds data") }
	if _, err := eachRow(ctx, into.connection, into.table, refuse); err != nil {
		return 0, err
	}
	insert := func(columns []string, values []any) error { return into.add(ctx, columns, values) }
	read, err := eachRow(ctx, from, into.table, insert)
	if err != nil {
		return 0, err
	}
	if err := into.finish(ctx); err != nil {
		return 0, err
	}
	skip := func([]string, []any) error { return nil }
	written, err := eachRow(ctx, into.connection, into.table, skip)
	if err != nil {
		return 0, err
	}
	if written != read {
		return 0, errors.New("it does not read back as it was written")
	}
	return read.rows, nil
}

// valuesPerInsert is how many values are gathered for one statement on PostgreSQL.
const valuesPerInsert = 2000

// tableWriter inserts the rows of one table.
type tableWriter struct {
	connection *connection
	table      tableShape
	postgres   bool
	columns    []string
	// pending holds the values of the rows not yet inserted, row after row.
	pending []any
}

func (w *tableWriter) add(ctx context.Context, columns []string, values []any) error {
	w.columns = columns
	w.pending = append(w.pending, values...)
	// A round trip to PostgreSQL is worth many rows, unless they hold files.
	gathers := w.postgres && !slices.Contains(columns, "content")
	if gathers && len(w.pending) < valuesPerInsert {
		return nil
	}
	return w.flush(ctx)
}

func (w *tableWriter) flush(ctx context.Context) error {
	if len(w.pending) == 0 {
		return nil
	}
	if _, err := w.connection.prepared.ExecContext(ctx, w.insertStatement(), w.pending...); err != nil {
		return err
	}
	w.pending = w.pending[:0]
	return nil
}

func (w *tableWriter) insertStatement() string {
	var tuples []string
	for first := 1; first <= len(w.pending); first += len(w.columns) {
		marks := make([]string, len(w.columns))
		for i := range marks {
			marks[i] = fmt.Sprint("$", first+i)
		}
		tuples = append(tuples, "("+strings.Join(marks, ",")+")")
	}
	columns := strings.Join(w.columns, ",")
	return fmt.Sprintf("INSERT INTO %s (%s) VALUES %s", w.table.name, columns, strings.Join(tuples, ","))
}

// finish inserts what is left, and has PostgreSQL number new rows on from the copied ones.
func (w *tableWriter) finish(ctx context.Context) error {
	if err := w.flush(ctx); err != nil {
		return err
	}
	if !w.postgres || !w.table.serial {
		return nil
	}
	const setSequence = "SELECT setval(pg_get_serial_sequence('%[1]s', 'id'), MAX(id)) FROM %[1]s"
	_, err := w.connection.conn.ExecContext(ctx, fmt.Sprintf(setSequence, w.table.name))
	return err
}
