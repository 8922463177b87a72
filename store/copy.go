package store

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var createTable = regexp.MustCompile(`(?s)CREATE TABLE (\w+) \((.*?)\n\)`)

type tableShape struct {
	name   string
	serial bool
}

// tables lists the first n migrations' tables in the order of their making, in which each refers only to those before.
func tables(n int) (all []tableShape) {
	files, _ := migrationFiles.ReadDir("migrations") // embedded
	for _, file := range files[:min(n, len(files))] {
		script, _ := migrationFiles.ReadFile("migrations/" + file.Name())
		for _, match := range createTable.FindAllStringSubmatch(string(script), -1) {
			all = append(all, tableShape{match[1], strings.Contains(match[2], "BIGSERIAL")})
		}
	}
	return all
}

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
				rows, err := copyTable(ctx, from, into, table, to.postgres)
				if err != nil {
					return fmt.Errorf("table %s: %w", table.name, err)
				}
				copied(table.name, rows)
			}
			return nil
		})
	})
}

// digest sums up rows whatever their order.
type digest struct {
	rows int64
	sum  uint64
}

func eachRow(ctx context.Context, c *connection, table tableShape, fn func(columns []string, values []any) error) (d digest, err error) {
	query := "SELECT * FROM " + table.name
	if table.serial {
		query += " ORDER BY id"
	}
	rows, err := c.conn.QueryContext(ctx, query)
	if err != nil {
		return d, err
	}
	defer func() { err = errors.Join(err, rows.Err(), rows.Close()) }()
	types, err := rows.ColumnTypes()
	columns, targets := make([]string, len(types)), make([]any, len(types))
	for err == nil && rows.Next() {
		values := make([]any, len(types))
		for i, column := range types {
			columns[i], targets[i] = column.Name(), &values[i]
		}
		if err = rows.Scan(targets...); err != nil {
			break
		}
		hash := sha256.New()
		for i, column := range types {
			// SQLite keeps a boolean as a number, and returns an empty blob as nil.
			if n, isNumber := values[i].(int64); isNumber && column.DatabaseTypeName() == "BOOLEAN" {
				values[i] = n != 0
			} else if blob, _ := values[i].([]byte); len(blob) == 0 && column.DatabaseTypeName() == "BLOB" {
				values[i] = []byte{}
			}
			_, _ = fmt.Fprintf(hash, "%x\x00%[1]T\x00", values[i]) // a hash never fails to write
		}
		d.rows, d.sum = d.rows+1, d.sum+binary.BigEndian.Uint64(hash.Sum(nil))
		err = fn(columns, values)
	}
	return d, err
}

func copyTable(ctx context.Context, from, into *connection, table tableShape, postgres bool) (int64, error) {
	if _, err := eachRow(ctx, into, table, func([]string, []any) error { return errors.New("the destination already holds data") }); err != nil {
		return 0, err
	}
	var names []string
	var pending []any
	flush := func() error {
		if len(pending) == 0 {
			return nil
		}
		var tuples []string
		for first := 1; first <= len(pending); first += len(names) {
			marks := make([]string, len(names))
			for i := range marks {
				marks[i] = fmt.Sprint("$", first+i)
			}
			tuples = append(tuples, "("+strings.Join(marks, ",")+")")
		}
		_, err := into.prepared.ExecContext(ctx, "INSERT INTO "+table.name+" ("+strings.Join(names, ",")+") VALUES "+strings.Join(tuples, ","), pending...)
		pending = pending[:0]
		return err
	}
	read, err := eachRow(ctx, from, table, func(columns []string, values []any) error {
		// A round trip to PostgreSQL is worth many rows, unless they hold files.
		if names, pending = columns, append(pending, values...); postgres && len(pending) < 2000 && !slices.Contains(columns, "content") {
			return nil
		}
		return flush()
	})
	if err := errors.Join(err, flush()); err != nil {
		return 0, err
	}
	if postgres && table.serial {
		if _, err := into.conn.ExecContext(ctx, fmt.Sprintf("SELECT setval(pg_get_serial_sequence('%[1]s', 'id'), MAX(id)) FROM %[1]s", table.name)); err != nil {
			return 0, err
		}
	}
	written, err := eachRow(ctx, into, table, func([]string, []any) error { return nil })
	if err == nil && written != read {
		err = errors.New("it does not read back as it was written")
	}
	return read.rows, err
}
