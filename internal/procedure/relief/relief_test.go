package relief_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/demo"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

// struckFurano is a disaster whose notice came on its own day.
func struckFurano(app *testapp.App, on string) *relief.Disaster {
	app.T.Helper()
	return declared(app, relief.ReliefAct, on, on, furano)
}

func unusedDays(invoice *invoicing.Invoice) int {
	days := 0
	for _, line := range invoice.Priced.Lines {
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

	granted(app, c, struckFurano(app, "2026-12-31"), relief.Ask{NoUse: true, Defer: true})
	granted(app, c, struckFurano(app, "2027-01-05"), relief.Ask{NoUse: true}) // it overlaps, and must add no day
	app.GoTo("2027-04-02")

	for month, want := range map[string]struct {
		unused int
		dueOn  string
	}{
		"2026-12": {unused: 1, dueOn: "2027-03-01"},
		"2027-01": {unused: 9, dueOn: "2027-03-31"},
		"2027-02": {unused: 0, dueOn: "2027-04-30"},
		"2027-03": {unused: 0, dueOn: "2027-04-30"},
	} {
		app.Run(month)
		bill := app.Bill(c, month)
		expect.Equal(t, month+": unused days", unusedDays(bill), want.unused)
		expect.Date(t, month+": due on", bill.DueOn, want.dueOn)
	}
	app.Check()
}

func TestTheDeadlineHasTwoSidesAndAReminder(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	early := app.AddHome(0, "2026-08-01")
	late := app.AddHome(1, "2026-08-01")
	d := struckFurano(app, "2026-08-31")
	app.GoTo("2026-12-20")

	app.GoTo("2027-02-28")
	granted(app, early, d, laterDueDates())
	app.GoTo("2027-03-01")
	expect.Invalid(t, "a day late", tryApply(app, late, d, laterDueDates()), "reason", "28 Feb 2027")
	granted(app, late, d, relief.Ask{Defer: true, Reason: "入院していた"})

	expect.Equal(t, "notices", app.Notices(late, "relief is available"), 1)
	expect.Equal(t, "reminders", app.Notices(late, "is near"), 1)
}

func TestApprovalWithdrawsRemindersAndWaivesWorksUntilTheLimit(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-11-01", Payment: billing.Slip})
	app.Meter(c, "2026-11-01", "2026-12-31", 100)
	app.Run("2026-11")
	app.GoTo("2027-01-08")
	expect.Equal(t, "reminders before", app.Notices(c, "overdue"), 1)
	other := app.AddHome(1, "2026-11-01")
	app.Meter(other, "2026-12-01", "2026-12-31", 100)
	d := struckFurano(app, "2026-11-20")

	for site, appliedOn := range map[*contracts.Contract]string{c: "2027-05-31", other: "2027-06-01"} {
		granted(app, site, d, relief.Ask{Defer: true, Works: true})
		app.Do(site.CustomerID, func(op *usecase.Op) error {
			_, err := invoicing.Raise(op, site.ID, invoicing.OneOff{
				Kind:      billing.LineConstruction,
				Yen:       5000,
				Works:     billing.WorksRelocation,
				AppliedOn: date(appliedOn),
			})
			return err
		})
	}
	app.Run("2026-12")

	expect.Equal(t, "reminders after", app.Notices(c, "overdue"), 0)
	expect.Equal(t, "works in time", app.Bill(c, "2026-12").Priced.TaxedExtras, 0)
	expect.Equal(t, "works out of time", app.Bill(other, "2026-12").Priced.TaxedExtras, 5000)
}

func TestAMeterThatStoppedReportingIsNotReadingZero(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	zero := app.AddHome(0, "2026-11-01")
	stopped := app.AddHome(1, "2026-11-01")
	app.Import("contracts", "customer_number,name,address,supply_point,plan,size,start_on\n"+
		"X,不明,どこか,"+demo.SupplyPoint(2)+",lv-standard-b,30,2026-11-01\n")
	app.Meter(zero, "2026-11-01", "2026-11-30", 0)
	app.Meter(stopped, "2026-11-01", "2026-11-10", 100)

	reach := reachOf(app, struckFurano(app, "2026-11-10"))

	expect.Equal(t, "touched", reach.Touched, 2)
	expect.List(t, "reading zero", ids(reach.Silent), zero.ID)
	expect.Equal(t, "unplaced", len(reach.Unplaced), 1)
	expect.Equal(t, "bills held", app.Run("2026-11").Held, 2)
}
