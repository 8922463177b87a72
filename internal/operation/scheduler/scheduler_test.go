package scheduler_test

import (
	"sync"
	"testing"

	"mypage/internal/app/usecase"
	"mypage/internal/operation/scheduler"
	"mypage/internal/procedure/changes"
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
