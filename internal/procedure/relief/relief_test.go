package relief_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/demo"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/lang"
	"mypage/store/db"
)

func declare(app *testapp.App, on string) (id int64) {
	app.Do(0, func(op *usecase.Op) (err error) {
		id, err = relief.Declare(op, db.Disaster{Name: "架空", Kind: relief.ReliefAct, OccurredOn: testapp.Date(on), NoticeOn: testapp.Date(on)}, []string{"01229"})
		return err
	})
	return id
}

func grant(app *testapp.App, c *contracts.Contract, a relief.Ask) error {
	return app.Try(c.CustomerID, func(op *usecase.Op) error {
		a.ContractID = c.ID
		r, err := relief.Apply(op, a)
		if err == nil {
			_, err = relief.Approve(op, r, lang.Text{})
		}
		return err
	})
}

func unusedDays(inv *invoicing.Invoice) (days int) {
	for _, line := range inv.Priced.Lines {
		if line.Kind == billing.LineNoUse {
			days += line.Days.Days()
		}
	}
	return days
}

func TestUnusedDaysCrossTheNewYearAndEndAtTheFirstUse(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-12-01")
	app.Meter(c, "2026-12-01", "2027-03-31", 100)
	app.Meter(c, "2026-12-31", "2027-01-09", 0)
	app.Meter(c, "2027-01-15", "2027-01-20", 0)
	app.GoTo("2027-01-06")
	app.Run("2026-12")
	// The second disaster overlaps the first, and must add no day.
	for _, on := range []string{"2026-12-31", "2027-01-05"} {
		testapp.Must(t, grant(app, c, relief.Ask{DisasterID: declare(app, on), NoUse: true, Defer: on == "2026-12-31"}))
	}
	app.GoTo("2027-04-02")
	for month, want := range map[string]string{"2026-12": "1 2027-03-01", "2027-01": "9 2027-03-31", "2027-02": "0 2027-04-30", "2027-03": "0 2027-04-30"} {
		app.Run(month)
		if bill := app.Bill(c, month); fmt.Sprint(unusedDays(bill), " ", bill.DueOn) != want {
			t.Errorf("%s: %d days, due on %s; want %s", month, unusedDays(bill), bill.DueOn, want)
		}
	}
	app.Check()
}

func TestTheDeadlineHasTwoSidesAndAReminder(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	early, late, id := app.AddHome(0, "2026-08-01"), app.AddHome(1, "2026-08-01"), declare(app, "2026-08-31")
	app.GoTo("2026-12-20")
	app.GoTo("2027-02-28")
	testapp.Must(t, grant(app, early, relief.Ask{DisasterID: id, Defer: true}))
	app.GoTo("2027-03-01")
	if err := grant(app, late, relief.Ask{DisasterID: id, Defer: true}); err == nil || !strings.Contains(err.Error(), "28 Feb 2027") {
		t.Errorf("a day late: %v", err)
	}
	testapp.Must(t, grant(app, late, relief.Ask{DisasterID: id, Defer: true, Reason: "入院していた"}))
	if app.Notices(late, "relief is available") != 1 || app.Notices(late, "is near") != 1 {
		t.Error("a notice is missing or doubled")
	}
}

func TestApprovalWithdrawsRemindersAndWaivesWorksUntilTheLimit(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-11-01", Payment: billing.Slip})
	app.Meter(c, "2026-11-01", "2026-12-31", 100)
	app.Run("2026-11")
	app.GoTo("2027-01-08")
	overdue, other := app.Notices(c, "overdue"), app.AddHome(1, "2026-11-01")
	app.Meter(other, "2026-12-01", "2026-12-31", 100)
	id := declare(app, "2026-11-20")
	for site, appliedOn := range map[*contracts.Contract]string{c: "2027-05-31", other: "2027-06-01"} {
		testapp.Must(t, grant(app, site, relief.Ask{DisasterID: id, Defer: true, Works: true}))
		app.Do(site.CustomerID, func(op *usecase.Op) error {
			_, err := invoicing.Raise(op, site.ID, invoicing.OneOff{Kind: billing.LineConstruction, Yen: 5000, Works: billing.WorksRelocation, AppliedOn: testapp.Date(appliedOn)})
			return err
		})
	}
	app.Run("2026-12")
	if got := fmt.Sprint(overdue, app.Notices(c, "overdue"), app.Bill(c, "2026-12").Priced.TaxedExtras, app.Bill(other, "2026-12").Priced.TaxedExtras); got != "1 0 0 5000" {
		t.Errorf("reminders before and after, and works in and out of time: %s", got)
	}
}

func TestAMeterThatStoppedReportingIsNotReadingZero(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	zero, silent := app.AddHome(0, "2026-11-01"), app.AddHome(1, "2026-11-01")
	app.Import("contracts", "customer_number,name,address,supply_point,plan,size,start_on\nX,不明,どこか,"+demo.SupplyPoint(2)+",lv-standard-b,30,2026-11-01\n")
	app.Meter(zero, "2026-11-01", "2026-11-30", 0)
	app.Meter(silent, "2026-11-01", "2026-11-10", 100)
	d, err := relief.ByID(app.Op(), declare(app, "2026-11-10"))
	testapp.Must(t, err)
	reach, err := relief.ReachOf(app.Op(), d)
	if err != nil || reach.Touched != 2 || len(reach.Silent) != 1 || reach.Silent[0].ID != zero.ID || len(reach.Unplaced) != 1 || app.Run("2026-11").Held != 2 {
		t.Errorf("%+v, %v", reach, err)
	}
}
