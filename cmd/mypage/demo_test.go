package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mypage/internal/testapp"
	"mypage/store"
)

func demoOn(dir, day string) []string {
	return []string{"demo", "--no-serve", "--data", dir, "--now", day}
}

func wantBillIssued(t *testing.T, dir, month, day string) {
	t.Helper()
	app := testapp.Open(t, store.Location{Dir: dir})
	if issued := app.Bill(app.Of("mill")[0], month).IssuedOn; issued != testapp.Date(day) {
		t.Errorf("the bill for %s was issued on %s, want %s", month, issued, day)
	}
}

func TestTheDemoStartsOnADayAndMovesOnlyForwards(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	mustRun(t, demoOn(dir, "2028-02-28")...)
	mustRun(t, demoOn(dir, "2028-03-04")...)
	wantBillIssued(t, dir, "2028-02", "2028-03-03")

	mustFail(t, exitFailed, "stands at 2028-03-04", demoOn(dir, "2028-03-03")...)
	_, notes, code := runWith(t, "", "demo", "--no-serve", "--data", dir)
	if code != 0 || !strings.Contains(notes, "date is 2028-03-04") {
		t.Errorf("reopening: exit %d\n%s", code, notes)
	}
	mustRun(t, "check", "--data", dir)

	// By the real clock, March 2028 has not begun.
	file := write(t, t.TempDir(), "paid.csv", []byte("paid_on,amount,payer\n2028-03-04,1000,ｶｸｳ\n"))
	mustRun(t, "import", "payments", file, "--data", dir)
}

func TestTheDemoRefusesADayItCannotReachAndWritesNothing(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "demo")
	mustFail(t, exitFailed, "hv-snow-a has no prices", demoOn(dir, "2025-10-31")...)
	mustFail(t, exitFailed, "10 years ahead", demoOn(dir, "2036-12-21")...)
	mustFail(t, exitUsage, "not a date", demoOn(dir, "2027-02-30")...)
	if _, err := os.Stat(dir); err == nil {
		t.Error("a folder was made")
	}
	mustRun(t, demoOn(dir, "2025-11-01")...)
}

func TestAReleasedDemoMovesOn(t *testing.T) {
	t.Parallel()
	dir := released(t, "schema-11")
	mustFail(t, exitFailed, "cannot go back", demoOn(dir, "2026-12-01")...)
	mustRun(t, demoOn(dir, "2027-01-05")...)
	wantBillIssued(t, dir, "2026-12", "2027-01-03")
}

func TestTheDemoLeavesARealDatabaseAlone(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	mustRun(t, "import", "prices", "--data", dir,
		write(t, t.TempDir(), "prices.csv", []byte("month,class,adjustment,subsidy,surcharge\n2026-12,low,0,0,3.98\n")))
	mustFail(t, exitFailed, "holds no finished demo", demoOn(dir, "2027-01-05")...)
	if _, err := os.Stat(filepath.Join(dir, "mypage.toml")); err == nil {
		t.Error("the demo's settings were written beside it")
	}
}

func TestServeTakesNoDate(t *testing.T) {
	mustFail(t, exitUsage, "unknown flag --now", "serve", "--data", t.TempDir(), "--now", "2027-01-01")
}
