package scheduler_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/operation/scheduler"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func bookEnd(app *testapp.App, c *contracts.Contract, on string) *requests.Request {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestEnd(op, c.ID, testapp.Date(on), contracts.EndRequested)
	})
}

func tickAt(app *testapp.App, now time.Time) {
	app.T.Helper()
	app.SetTime(now)
	testapp.Must(app.T, scheduler.Tick(app.T.Context(), app.App))
}

func TestABookedChangeCompletesAtMidnightInJapan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := bookEnd(app, app.AddSite(testapp.Site{}), "2027-01-01")
	midnight := time.Date(2026, 12, 31, 15, 0, 0, 0, time.UTC)

	tickAt(app, midnight.Add(-time.Second))
	expect.Equal(t, "a second before", app.StateOf(r), requests.Booked)
	tickAt(app, midnight)
	expect.Equal(t, "at midnight", app.StateOf(r), requests.Done)
}

func TestOneTickCompletesMoreChangesThanFitInABatch(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	var last *requests.Request
	for range 101 {
		last = bookEnd(app, app.AddSite(testapp.Site{}), "2027-01-01")
	}

	app.GoTo("2027-01-01")

	expect.Equal(t, "the last", app.StateOf(last), requests.Done)
}

func TestDailyWorkRunsOnceADay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.GoTo("2027-03-01")
	c := app.AddSite(testapp.Site{})

	app.GoTo("2027-03-01")
	expect.Equal(t, "notices the same day", app.Notices(c, "about to renew"), 0)
	app.GoTo("2027-03-02")
	expect.Equal(t, "notices the next day", app.Notices(c, "about to renew"), 1)
}

func TestADailyTaskThatFailsIsNamedAndTriedAgainTheSameDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	folder := filepath.Join(t.TempDir(), "backups")
	app.Settings.Backup = settings.Backup{Dir: folder, Keep: 2}
	testapp.Must(t, os.WriteFile(folder, []byte("a file is in the way"), 0o600))

	err := scheduler.Tick(t.Context(), app.App)
	expect.Contains(t, "error", fmt.Sprint(err), "daily backup: ")

	testapp.Must(t, os.Remove(folder), scheduler.Tick(t.Context(), app.App))
	kept, err := os.ReadDir(folder)
	testapp.Must(t, err)
	expect.Equal(t, "backups", len(kept), 1)
}

func TestATaskThatFailsDoesNotStopTheOthers(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	app.Do(0, testapp.ErrorOf(func(op *usecase.Op) (db.Request, error) {
		return op.Q.AddRequest(op, db.AddRequestParams{
			Reference: "R-damaged", Kind: "end", State: "booked", Sealed: "not what we sealed", EffectiveOn: op.Today,
		})
	}))
	app.SetDay("2027-03-01")

	err := scheduler.Tick(t.Context(), app.App)

	expect.Contains(t, "error", fmt.Sprint(err), "booked changes: R-damaged")
	expect.Equal(t, "renewal notices", app.Notices(c, "about to renew"), 1)
}

func TestADailyTaskAskedForWhileItRunsIsRunAgain(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	flag := func() string {
		value, err := app.Store.Reads().Flag(t.Context(), relief.NoticesFlag)
		testapp.Must(t, err)
		return value
	}
	// The task looks at the clock as it begins. Staff add an area at that moment, which clears its flag.
	clock, added := app.Clock, false
	app.Clock = func() time.Time {
		if !added && flag() != "" {
			added = true
			app.Do(0, func(op *usecase.Op) error { return op.Q.SetFlag(op, relief.NoticesFlag, "") })
		}
		return clock()
	}

	app.GoTo("2026-12-20")
	expect.Equal(t, "day last finished, after one pass", flag(), "")
	app.GoTo("2026-12-20")
	expect.Equal(t, "day last finished, after another", flag(), "2026-12-20")
}

func TestTheServerStartsItsWorkAtOnceAndStopsWhenAsked(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := bookEnd(app, app.AddSite(testapp.Site{}), "2027-01-01")
	app.SetDay("2027-01-01")
	serving, stop := context.WithTimeout(t.Context(), 30*time.Second)
	stopped := make(chan struct{})

	go func() {
		scheduler.Run(serving, app.App)
		close(stopped)
	}()
	for serving.Err() == nil && app.StateOf(r) == requests.Booked {
		time.Sleep(5 * time.Millisecond)
	}
	stop()
	<-stopped

	expect.Equal(t, "state", app.StateOf(r), requests.Done)
}
