// Package testapp opens real databases for tests, with a clock that they can set.
package testapp

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"hash/crc32"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/demo"
	"mypage/internal/operation/accounting"
	"mypage/internal/operation/backups"
	"mypage/internal/operation/scheduler"
	"mypage/store"
)

// Password is that of every sign-in that tests make.
const Password = "cranes dance over kushiro"

// Start is the time at which every test begins.
var Start = time.Date(2026, 12, 20, 10, 0, 0, 0, billing.Japan())

// App is an open database under a test's control. Its methods fail the test on any error.
type App struct {
	*usecase.App
	T   testing.TB
	now atomic.Int64
	// sites counts what AddSite has added.
	sites atomic.Int64
}

// Must fails the test on an error.
func Must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// Postgres returns the address of a new, empty schema, or "" if MYPAGE_TEST_POSTGRES names no server.
func Postgres(t testing.TB) string {
	t.Helper()
	server := os.Getenv("MYPAGE_TEST_POSTGRES")
	if server == "" {
		return ""
	}
	schema := "test_" + strings.ToLower(rand.Text())
	pool, err := sql.Open("pgx", server)
	Must(t, err)
	_, err = pool.ExecContext(t.Context(), "CREATE SCHEMA "+schema)
	Must(t, err)
	t.Cleanup(func() {
		_, err := pool.ExecContext(context.WithoutCancel(t.Context()), "DROP SCHEMA "+schema+" CASCADE")
		Must(t, err, pool.Close())
	})
	return server + "&search_path=" + schema
}

// New opens an empty database: SQLite, or PostgreSQL when MYPAGE_TEST_POSTGRES is set.
func New(t testing.TB) *App {
	t.Helper()
	thinOutOnPostgres(t)
	where := store.Location{Dir: t.TempDir(), Database: Postgres(t)}
	if where.Database == "" {
		Must(t, os.WriteFile(where.DatabaseFile(), emptyDatabase(t), 0o600))
	}
	return Open(t, where)
}

// thinOutOnPostgres keeps, under -short, one use-case test in four, chosen by its name.
// There each migrates a schema of its own, which costs far more than the test.
func thinOutOnPostgres(t testing.TB) {
	t.Helper()
	if !testing.Short() || os.Getenv("MYPAGE_TEST_POSTGRES") == "" {
		return
	}
	name, _, _ := strings.Cut(t.Name(), "/")
	if crc32.ChecksumIEEE([]byte(name))%4 != 0 {
		t.Skip("left out on PostgreSQL by -short")
	}
}

var migrated struct {
	sync.Mutex
	database []byte
}

// emptyDatabase returns a migrated SQLite file. Copying it costs far less than migrating for each test.
func emptyDatabase(t testing.TB) []byte {
	t.Helper()
	migrated.Lock()
	defer migrated.Unlock()
	if migrated.database == nil {
		where := store.Location{Dir: t.TempDir()}
		empty, err := store.Open(t.Context(), where)
		Must(t, err)
		Must(t, empty.Close())
		migrated.database = Read(t, where.DatabaseFile())
	}
	return migrated.database
}

// Open opens a database with the demo's settings.
func Open(t testing.TB, where store.Location) *App {
	t.Helper()
	Must(t, os.WriteFile(filepath.Join(where.Dir, "mypage.toml"), []byte(demo.SettingsFile), 0o600))
	loaded, err := settings.Load(where, "", func(string) string { return "" })
	Must(t, err)
	loaded.Server.URL = "http://localhost"
	a := &App{T: t}
	a.SetTime(Start)
	clock := func() time.Time { return time.Unix(0, a.now.Load()) }
	log := slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn}))
	a.App, err = usecase.Open(t.Context(), loaded, clock, log)
	Must(t, err)
	t.Cleanup(func() { Must(t, a.Close()) })
	return a
}

var filled struct {
	sync.Mutex
	database, key []byte
}

// Demo opens a copy of the demo, which is filled once for all of a package's tests.
func Demo(t testing.TB) *App {
	t.Helper()
	filled.Lock()
	defer filled.Unlock()
	where := store.Location{Dir: t.TempDir()}
	if filled.database == nil {
		first := Open(t, store.Location{Dir: t.TempDir()})
		Must(t, demo.Fill(t.Context(), first.App, Password))
		Must(t, first.Store.BackUp(t.Context(), where.DatabaseFile()))
		filled.database = Read(t, where.DatabaseFile())
		filled.key = Read(t, first.Settings.Location.KeyFile())
	}
	Must(t, os.WriteFile(where.DatabaseFile(), filled.database, 0o600))
	Must(t, os.WriteFile(where.KeyFile(), filled.key, 0o600))
	a := Open(t, where)
	where.Database = Postgres(t)
	if where.Database == "" {
		return a
	}
	Must(t, backups.Into(t.Context(), a.App, where, func(string, int64) {}))
	return Open(t, where)
}

// Read returns a file's content.
func Read(t testing.TB, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	Must(t, err)
	return content
}

// Date reads YYYY-MM-DD.
func Date(text string) billing.Date {
	d, err := billing.ParseDate(text)
	if err != nil {
		panic(err)
	}
	return d
}

// SetTime moves the clock.
func (a *App) SetTime(to time.Time) { a.now.Store(to.UnixNano()) }

// SetDay moves the clock to a day's morning, and does no scheduled work.
func (a *App) SetDay(day string) { a.SetTime(Date(day).Start().Add(10 * time.Hour)) }

// GoTo moves the clock to a day's morning, and does the scheduled work.
func (a *App) GoTo(day string) {
	a.T.Helper()
	a.SetDay(day)
	Must(a.T, scheduler.Tick(a.T.Context(), a.App))
}

// Op reads as the system.
func (a *App) Op() *usecase.Op {
	a.T.Helper()
	op, err := a.Read(a.T.Context(), access.Operator())
	Must(a.T, err)
	return op
}

// Try runs a transaction as the system, acting on a customer's account, and returns its error.
func (a *App) Try(customerID int64, fn func(*usecase.Op) error) error {
	return a.Write(a.T.Context(), access.Actor{Kind: access.System, CustomerID: customerID}, fn)
}

// Do is Try for what must succeed.
func (a *App) Do(customerID int64, fn func(*usecase.Op) error) {
	a.T.Helper()
	Must(a.T, a.Try(customerID, fn))
}

// Check verifies the books.
func (a *App) Check() {
	a.T.Helper()
	found, err := accounting.Check(context.WithoutCancel(a.T.Context()), a.App, func(int64) {})
	Must(a.T, err)
	if len(found.Problems) > 0 {
		a.T.Fatalf("the books do not hold: %v", found.Problems)
	}
	if len(found.Wronged.Listed) > 0 {
		a.T.Fatalf("customers are wronged: %v", found.Wronged.Listed)
	}
}
