package main

import (
	"bytes"
	"compress/gzip"
	"database/sql"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/internal/format/zengin"
	"mypage/internal/operation/privacy"
	"mypage/internal/testapp"
	"mypage/store"
)

func write(t *testing.T, dir, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(dir, name)
	testapp.Must(t, os.WriteFile(path, content, 0o600))
	return path
}

func mustFail(t *testing.T, code int, want string, args ...string) {
	t.Helper()
	if out, errs, got := runWith(t, "", args...); got != code || !strings.Contains(out+errs, want) {
		t.Fatalf("%v: exit %d, want %d with %q\n%s%s", args, got, code, want, out, errs)
	}
}

// allCollected writes the answer of a bank that has collected all of a request.
func allCollected(t *testing.T, request string) (path string) {
	t.Helper()
	answer := testapp.Answer(t, testapp.Read(t, request), func(zengin.Debit) string { return zengin.Collected })
	return write(t, t.TempDir(), "result.txt", answer)
}

func TestAMonthFromFilesToPaidBills(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	in := func(args ...string) []string { return append(args, "--data", dir) }
	write(t, dir, "mypage.toml", []byte(demo.SettingsFile))
	month := billing.NewMonth(2026, 11)
	mustRun(t, in("import", "contracts", write(t, dir, "c.csv", demo.HomesFile(2, month)))...)
	var readings bytes.Buffer
	testapp.Must(t, demo.WriteHomeReadings(&readings, 2, month))
	mustRun(t, in("import", "readings", write(t, dir, "r.csv", readings.Bytes()))...)
	prices := write(t, dir, "p.csv", demo.PricesFile(month, month))
	mustRun(t, in("import", "prices", prices, "--dry-run")...)
	mustFail(t, exitHeld, "2 held", in("bill", "--month", "2026-11")...)
	mustRun(t, in("import", "prices", prices)...)
	for _, want := range []string{"2 issued", "2 already billed"} {
		mustFail(t, 0, want, in("bill", "--month", "2026-11", "--on", "2026-12-03")...)
	}
	if rows := mustRun(t, in("export", "bills", "--month", "2026-11")...); strings.Count(rows, "2027-01-04") != 2 {
		t.Fatal(rows)
	}
	request := filepath.Join(dir, "request.txt")
	mustFail(t, exitFailed, "bank holiday", in("debit", "request", "--on", "2026-12-31", "--out", request)...)
	mustRun(t, in("debit", "request", "--on", "2026-12-25", "--out", request)...)
	mustFail(t, exitFailed, "left as it was", in("debit", "request", "--on", "2026-12-25", "--out", request)...)
	mustFail(t, exitFailed, "not a result", in("debit", "result", request)...)
	result := allCollected(t, request)
	mustFail(t, 0, "2 collected", in("debit", "result", result)...)
	mustFail(t, 0, "2026-12,", in("export", "month-end", "--month", "2026-12")...)

	backup, restored := filepath.Join(t.TempDir(), "backup.db"), t.TempDir()
	mustRun(t, in("backup", backup)...)
	mustFail(t, exitFailed, "empty data folder", in("restore", backup)...)
	mustFail(t, exitFailed, "not a backup", "restore", prices, "--key", backup+".key", "--data", restored)
	mustRun(t, "restore", backup, "--data", restored)
	if before, after := mustRun(t, in("check")...), mustRun(t, "check", "--data", restored); before != after {
		t.Errorf("%s\n%s", before, after)
	}
	if server := testapp.Postgres(t); server != "" {
		mustRun(t, in("copy", "--to", server)...)
		mustFail(t, 0, mustRun(t, in("check")...), in("check", "--database", server)...)
	}
}

// fixture returns the path, less its ending, of the files that an earlier release left under a name.
func fixture(name string) string { return filepath.Join("testdata", "releases", name) }

// released restores a database that an earlier release made.
func released(t *testing.T, name string) string {
	t.Helper()
	return restored(t, name, releasedBackup(t, name))
}

// releasedBackup unpacks a release's fixture, which nothing has migrated yet.
func releasedBackup(t *testing.T, name string) (path string) {
	t.Helper()
	unpacked, err := gzip.NewReader(bytes.NewReader(testapp.Read(t, fixture(name)+".db.gz")))
	testapp.Must(t, err)
	content, err := io.ReadAll(unpacked)
	testapp.Must(t, err)
	return write(t, t.TempDir(), "backup.db", content)
}

func restored(t *testing.T, name, backup string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	mustRun(t, "restore", backup, "--key", fixture(name)+".test-key", "--data", dir)
	return dir
}

func TestEveryReleasedDatabaseOpensWhole(t *testing.T) {
	t.Parallel()
	fixtures, err := filepath.Glob("testdata/releases/*.db.gz")
	if err != nil || len(fixtures) == 0 {
		t.Fatal("there is no fixture", err)
	}
	for _, path := range fixtures {
		name := strings.TrimSuffix(filepath.Base(path), ".db.gz")
		dir := released(t, name)
		got := mustRun(t, "check", "--data", dir)
		got += mustRun(t, "export", "month-end", "--month", "2026-12", "--data", dir)
		if want := string(testapp.Read(t, "testdata/releases/"+name+".txt")); got != want {
			t.Errorf("%s:\n%s\nwant\n%s", name, got, want)
		}
		app := testapp.Open(t, store.Location{Dir: dir})
		for _, persona := range []string{"relieved", "cooling", "factory"} {
			testapp.Must(t, privacy.Export(app.Op().ForCustomer(app.Of(persona)[0].CustomerID), io.Discard))
		}
	}
}

func TestCheckFindsTampering(t *testing.T) {
	t.Parallel()
	for want, statement := range map[string]string{
		"inputs price at": "DROP TRIGGER bills_no_update; UPDATE bills SET total = total - 1 WHERE id = 5",
		"not posted": "DROP TRIGGER ledger_entries_no_delete; " +
			"DELETE FROM ledger_entries WHERE id = (SELECT MAX(id) FROM ledger_entries WHERE kind = 'payment')",
		"customer D0001":    "UPDATE bills SET outstanding = 1 WHERE id = 1",
		"written off":       "UPDATE bills SET written_off = 1 WHERE id = 1",
		"carried":           "UPDATE bills SET carried = 1 WHERE id = 1",
		"due dates are not": `UPDATE bills SET dues = '[{"yen":1,"on":"2027-01-04"}]' WHERE id = 1`,
		"chain breaks": "DROP TRIGGER audit_entries_no_update; " +
			"UPDATE audit_entries SET actor_name = 'x' WHERE id = 9",
		"numbering":            "UPDATE counters SET value = value + 1 WHERE name = 'bill 2026-10'",
		"from a newer release": "INSERT INTO goose_db_version (version_id, is_applied) VALUES (999, 1)",
	} {
		dir := released(t, "schema-11")
		database, err := sql.Open("sqlite", filepath.Join(dir, "mypage.db"))
		testapp.Must(t, err)
		_, err = database.ExecContext(t.Context(), statement)
		testapp.Must(t, err, database.Close())
		mustFail(t, exitFailed, want, "check", "--data", dir)
	}
}

func TestServeRefusesAnUnsafeSetUp(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	mustFail(t, exitFailed, "holds the demo", "serve", "--data", released(t, "schema-11"))
	mustFail(t, exitFailed, "loopback only", "demo", "--listen", ":0")
	write(t, dir, "mypage.toml", []byte("[server]\nurl = \"http://mypage.example.jp\"\n"))
	mustFail(t, exitFailed, "not empty", "demo", "--no-serve", "--data", dir)
	for _, cure := range []string{"https://", "trusted_proxies", "[retailer]", "[mail]"} {
		mustFail(t, exitFailed, cure, "serve", "--data", dir)
	}
	write(t, dir, "mypage.toml", []byte("[retailer]\ninvoice_number = \"T1000000000000\"\n"))
	mustFail(t, exitFailed, "check digit", "serve", "--data", dir)
}
