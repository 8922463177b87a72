package testapp

import (
	"bytes"
	"database/sql"
	"log/slog"
	"maps"
	"slices"
	"strings"
	"sync"
)

// SQL opens the app's database directly, for what the product has no query for.
func (a *App) SQL() *sql.DB {
	a.T.Helper()
	where := a.Settings.Location
	driver, source := "sqlite", "file:"+where.DatabaseFile()+"?_pragma=busy_timeout(30000)"
	if where.Database != "" {
		driver, source = "pgx", where.Database
	}
	pool, err := sql.Open(driver, source)
	Must(a.T, err)
	a.T.Cleanup(func() { Must(a.T, pool.Close()) })
	return pool
}

// BreakTable makes every query of a table fail from now on.
func (a *App) BreakTable(name string) {
	a.T.Helper()
	_, err := a.SQL().ExecContext(a.T.Context(), "ALTER TABLE "+name+" RENAME TO broken_"+name)
	Must(a.T, err)
}

// ColumnsHolding searches every row of every table for some words, whatever their case, and names where they are.
func (a *App) ColumnsHolding(words string) []string {
	a.T.Helper()
	listing := "SELECT name FROM sqlite_schema WHERE type = 'table'"
	if a.Settings.Location.Database != "" {
		listing = "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"
	}
	pool := a.SQL()
	found := map[string]bool{}
	a.eachValue(pool, listing, func(_, table string) {
		a.eachValue(pool, "SELECT * FROM "+table, func(column, value string) {
			if strings.Contains(strings.ToLower(value), strings.ToLower(words)) {
				found[table+"."+column] = true
			}
		})
	})
	return slices.Sorted(maps.Keys(found))
}

func (a *App) eachValue(pool *sql.DB, query string, visit func(column, value string)) {
	a.T.Helper()
	rows, err := pool.QueryContext(a.T.Context(), query)
	Must(a.T, err)
	defer func() { Must(a.T, rows.Close()) }()
	columns, err := rows.Columns()
	Must(a.T, err)
	values := make([]sql.NullString, len(columns))
	targets := make([]any, len(columns))
	for i := range values {
		targets[i] = &values[i]
	}
	for rows.Next() {
		Must(a.T, rows.Scan(targets...))
		for i, value := range values {
			visit(columns[i], value.String)
		}
	}
	Must(a.T, rows.Err())
}

// Log holds what an app has logged, as JSON lines.
type Log struct {
	mutex sync.Mutex
	lines bytes.Buffer
}

// KeepLog sends the app's log to memory. Call it before serving.
func (a *App) KeepLog() *Log {
	log := &Log{}
	a.Log = slog.New(slog.NewJSONHandler(log, nil))
	return log
}

func (l *Log) Write(line []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.lines.Write(line)
}

func (l *Log) String() string {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.lines.String()
}
