package testapp

import (
	"bytes"
	"database/sql"
	"log/slog"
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
