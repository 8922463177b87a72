package scheduler_test

import (
	"fmt"
	"io/fs"
	"os"
	"sync"
	"testing"

	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/money/payments"
	"mypage/internal/operation/scheduler"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
)

func TestWorkCatchesUpAfterDowntimeAndNeverRunsTwice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-01")
	app.Do(c.CustomerID, func(op *usecase.Op) error {
		_, err := changes.RequestPlan(op, c.ID, changes.PlanChange{Plan: "lv-web", Attested: true})
		return err
	})
	for _, day := range []string{"2027-03-01", "2027-05-20", "2027-05-21"} {
		app.SetTime(testapp.Date(day).Start())
		var servers sync.WaitGroup
		for range 3 {
			servers.Go(func() {
				if err := scheduler.Tick(t.Context(), app.App); err != nil {
					t.Error(err)
				}
			})
		}
		servers.Wait()
	}
	for _, title := range []string{"about to renew", "has renewed", "Change of plan: Done"} {
		if n := app.Notices(c, title); n != 1 {
			t.Errorf("%q went out %d times", title, n)
		}
	}
}

func TestAClosedAccountIsAnonymisedOnlyAfterItsRetention(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-12-01")
	app.Meter(c, "2026-12-01", "2026-12-31", 100)
	app.Do(c.CustomerID, func(op *usecase.Op) error {
		_, err := changes.RequestEnd(op, c.ID, testapp.Date("2027-01-01"), contracts.EndRequested)
		return err
	})
	app.GoTo("2027-01-05")
	app.Run("2026-12")
	owed := app.Balance(c)
	app.Do(0, func(op *usecase.Op) error {
		_, err := payments.Record(op, payments.Incoming{Amount: owed, PaidOn: op.Today, CustomerNumber: "T0"})
		return err
	})
	for _, step := range []struct {
		day   string
		found int
	}{{"2035-04-05", 1}, {"2035-04-06", 0}} {
		app.GoTo(step.day)
		found, _, err := customers.Search(app.Op(), "見本")
		if bill := app.Bill(c, "2026-12"); err != nil || len(found) != step.found || (bill.Heading.Name == "") != (step.found == 0) || bill.Total != owed {
			t.Errorf("%s: %v, %+v, %v", step.day, found, bill.Heading, err)
		}
	}
	app.Check()
}

func TestDailyBackupsKeepTheNewest(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.Backup = settings.Backup{Dir: t.TempDir(), Keep: 2}
	for _, day := range []string{"2026-12-20", "2026-12-21", "2026-12-22"} {
		app.GoTo(day)
	}
	if kept, err := fs.Glob(os.DirFS(app.Settings.Backup.Dir), "*"); err != nil || fmt.Sprint(kept) != "[mypage-2026-12-21.db mypage-2026-12-22.db]" {
		t.Errorf("%v, %v", kept, err)
	}
}
