package store

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/binary"
	"errors"
	"fmt"
	"regexp"
	"strings"
)

var createTable = regexp.MustCompile(`(?s)CREATE TABLE (\w+) \((.*?)\n\)`)

type tableShape struct {
	name   string
	serial bool
}

// tables lists the first n migrations' tables in the order of their making,
// in which each refers only to those before.
func tables(n int) []tableShape {
	var all []tableShape
	files, _ := migrationFiles.ReadDir("migrations") // embedded
	for _, file := range files[:min(n, len(files))] {
		script, _ := migrationFiles.ReadFile("migrations/" + file.Name())
		for _, match := range createTable.FindAllStringSubmatch(string(script), -1) {
			name, columns := match[1], match[2]
			all = append(all, tableShape{name: name, serial: strings.Contains(columns, "BIGSERIAL")})
		}
	}
	return all
}

// digest sums up rows whatever their order.
type digest struct {
	rows int64
	sum  uint64
}

func (d *digest) add(values []any) {
	hash := sha256.New()
	for _, value := range values {
		_, _ = fmt.Fprintf(hash, "%x\x00%[1]T\x00", value) // a hash never fails to write
	}
	d.rows++
	d.sum += binary.BigEndian.Uint64(hash.Sum(nil))
}

type rowVisitor func(columns []string, values []any) error

// eachRow visits a table's rows, and returns their digest.
func eachRow(ctx context.Context, c *connection, table tableShape, visit rowVisitor) (all digest, err error) {
	query := "SELECT * FROM " + table.name
	if table.serial {
		query += " ORDER BY id"
	}
	rows, err := c.conn.QueryContext(ctx, query)
	if err != nil {
		return digest{}, err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	types, err := rows.ColumnTypes()
	if err != nil {
		return digest{}, err
	}
	columns := make([]string, len(types))
	for i, column := range types {
		columns[i] = column.Name()
	}
	for rows.Next() {
		values, err := scanRow(rows, types)
		if err != nil {
			return digest{}, err
		}
		all.add(values)
		if err := visit(columns, values); err != nil {
			return digest{}, err
		}
	}
	return all, rows.Err()
}

func scanRow(rows *sql.Rows, types []*sql.ColumnType) ([]any, error) {
	values := make([]any, len(types))
	targets := make([]any, len(types))
	for i := range values {
		targets[i] = &values[i]
	}
	if err := rows.Scan(targets...); err != nil {
		return nil, err
	}
	for i, column := range types {
		values[i] = portable(values[i], column.DatabaseTypeName())
	}
	return values, nil
}

// portable gives a value the form that it has on either engine.
// SQLite keeps a boolean as a number, and returns an empty blob as nil.
func portable(value any, columnType string) any {
	switch columnType {
	case "BOOLEAN":
		if n, isNumber := value.(int64); isNumber {
			return n != 0
		}
	case "BLOB":
		if blob, _ := value.([]byte); len(blob) == 0 {
			return []byte{}
		}
	}
	return value
}
