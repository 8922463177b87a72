package contracts_test

import (
	"fmt"
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

var date = testapp.Date

func span(from, to string) billing.Span { return billing.Span{From: date(from), To: date(to)} }

func month(text string) billing.Month { return date(text + "-01").Month() }

func change(app *testapp.App, c *contracts.Contract, on string, row db.ContractChange) {
	app.T.Helper()
	row.EffectiveOn = date(on)
	app.Do(0, func(op *usecase.Op) error { return c.Append(op, row) })
}

func TestAContractIsADatedHistoryWhoseRowsChangeOnlyWhatTheyName(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	change(app, c, "2026-06-01", db.ContractChange{Size: 40, Paper: "yes"})
	change(app, c, "2026-04-01", db.ContractChange{Plan: "lv-flat"})
	change(app, c, "2026-08-01", db.ContractChange{Payment: billing.Debit, SnowFrom: 11})
	change(app, c, "2026-09-01", db.ContractChange{Paper: contracts.PaperNo})

	want := contracts.State{Service: billing.Service{Plan: "lv-standard-b", Size: 30}, Payment: billing.Slip}
	expect.Equal(t, "before the start", c.On(date("2020-01-01")), want)
	expect.Equal(t, "31 March", c.On(date("2026-03-31")), want)
	want.Plan = "lv-flat"
	expect.Equal(t, "1 April", c.On(date("2026-04-01")), want)
	want.Size, want.Paper = 40, true
	expect.Equal(t, "1 June", c.On(date("2026-06-01")), want)
	want.Payment, want.SnowFrom = billing.Debit, time.November
	expect.Equal(t, "1 August", c.On(date("2026-08-01")), want)
	want.Paper = false
	expect.Equal(t, "1 September", c.On(date("2026-09-01")), want)
}

func TestAChangeDatedBeforeTheStartTakesEffectAtTheStart(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-02-01"})

	change(app, c, "2026-12-20", db.ContractChange{Payment: billing.Debit})

	expect.Equal(t, "payment", c.On(c.StartOn).Payment, billing.Debit)
}

func TestOnlyChangesOfPlanOrSizeAfterItsFirstDaySplitAPeriod(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business"})
	change(app, c, "2026-06-01", db.ContractChange{Size: 210})
	change(app, c, "2026-06-02", db.ContractChange{Size: 220})
	change(app, c, "2026-06-10", db.ContractChange{Payment: billing.Debit})
	change(app, c, "2026-06-15", db.ContractChange{Measured: true})
	change(app, c, "2026-06-30", db.ContractChange{Plan: "hv-power"})
	change(app, c, "2026-07-01", db.ContractChange{Size: 230})

	expect.List(t, "changes in June", c.ServiceChanges(span("2026-06-01", "2026-06-30")),
		billing.Change{On: date("2026-06-02"), Size: 220},
		billing.Change{On: date("2026-06-15"), Measured: true},
		billing.Change{On: date("2026-06-30"), Plan: "hv-power"})
}

func TestOnlyChangesStillToComeAreBooked(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-01-01"})
	change(app, c, "2027-02-01", db.ContractChange{Reason: contracts.ReasonSize, Size: 40})

	expect.Equal(t, "before the start, which is no booking", len(c.Booked(date("2026-12-20"))), 1)
	expect.Equal(t, "the day before", len(c.Booked(date("2027-01-31"))), 1)
	expect.Equal(t, "on the day", len(c.Booked(date("2027-02-01"))), 0)
	expect.Equal(t, "an import's first row", len(app.AddHome(0, "2027-01-01").Booked(date("2026-12-20"))), 0)
}

func TestSupplyIncludesTheStartDayAndExcludesTheEndDay(t *testing.T) {
	t.Parallel()
	c := &contracts.Contract{
		Contract: db.Contract{ReadingDay: 1, StartOn: date("2026-04-10"), EndOn: date("2026-06-02")},
	}

	expect.Equal(t, "April", c.Supplied(month("2026-04")), span("2026-04-10", "2026-04-30"))
	expect.Equal(t, "June", c.Supplied(month("2026-06")), span("2026-06-01", "2026-06-01"))
	expect.Equal(t, "ended on its last day", c.Ended(date("2026-06-01")), false)
	expect.Equal(t, "ended on its end day", c.Ended(date("2026-06-02")), true)
	expect.Date(t, "nearest to an earlier day", c.Clamp(date("2026-01-01")), "2026-04-10")
	expect.Date(t, "nearest to a supplied day", c.Clamp(date("2026-05-05")), "2026-05-05")
	expect.Date(t, "nearest to a later day", c.Clamp(date("2026-12-01")), "2026-06-01")
}

func TestAMonthIsBillableIfSuppliedNotBilledElsewhereAndNotCooledOff(t *testing.T) {
	t.Parallel()
	c := &contracts.Contract{
		Contract: db.Contract{
			ReadingDay:     1,
			StartOn:        date("2026-04-10"),
			EndOn:          date("2026-06-02"),
			FirstBillMonth: month("2026-05"),
		},
	}

	for m, want := range map[string]bool{"2026-04": false, "2026-05": true, "2026-06": true, "2026-07": false} {
		expect.Equal(t, m, c.Billable(month(m)), want)
	}
	c.EndReason = contracts.EndCooledOff
	expect.Equal(t, "once cooled off", c.Billable(month("2026-05")), false)
	expect.Equal(t, "it then counts as ended on any day", c.Ended(date("2026-05-01")), true)
}

func TestAReadingThatTheGridMovedMovesThePeriod(t *testing.T) {
	t.Parallel()
	c := &contracts.Contract{
		Contract: db.Contract{ReadingDay: 15, StartOn: date("2026-01-01"), MovedReadings: "2026-05-17"},
	}

	expect.Equal(t, "May", c.Supplied(month("2026-05")), span("2026-04-15", "2026-05-16"))
	expect.Equal(t, "June", c.Supplied(month("2026-06")), span("2026-05-17", "2026-06-14"))
}

func TestATermEndsOnThe31MarchOfItsFiscalYearOrWithATemporaryPeriod(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, c := range []struct {
		site     testapp.Site
		on, want string
	}{
		{on: "2027-03-31", want: "2027-03-31"},
		{on: "2027-04-01", want: "2028-03-31"},
		{site: testapp.Site{Start: "2027-04-01"}, on: "2026-12-20", want: "2028-03-31"},
		{site: testapp.Site{End: "2027-06-01"}, on: "2026-12-20", want: "2027-03-31"},
		{site: testapp.Site{Plan: "hv-temp-business", End: "2027-06-01"}, on: "2026-12-20", want: "2027-05-31"},
		{site: testapp.Site{Plan: "hv-temp-business"}, on: "2026-12-20", want: "2027-03-31"},
	} {
		expect.Date(t, fmt.Sprint(c.site.Plan, " on ", c.on), app.AddSite(c.site).TermEnd(date(c.on)), c.want)
	}
}

func TestTheLocksSeeChangesOfPlanThatHaveTakenEffectAndNoFallback(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business-tou"})
	left, changedAgain := date("2026-04-01"), date("2026-06-01")
	change(app, c, "2026-04-01", db.ContractChange{Reason: contracts.ReasonPlan, Plan: "hv-business"})
	change(app, c, "2026-06-01", db.ContractChange{Reason: contracts.ReasonPlan, Plan: "hv-business-weekend"})
	change(app, c, "2026-08-01", db.ContractChange{Reason: contracts.ReasonFallback, Plan: "hv-power"})

	expect.Equal(t, "31 March", c.PlanHistory(left-1), billing.PlanHistory{})
	expect.Equal(t, "1 April", c.PlanHistory(left), billing.PlanHistory{LastChange: left, LeftLocked: left})
	expect.Equal(t, "December", c.PlanHistory(app.Today()), billing.PlanHistory{
		LastChange: changedAgain,
		LeftLocked: left,
	})
}

func TestAFirstYearCountsOnlySizesInThePresentUnit(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Size: 60, Start: "2026-01-01"})
	change(app, c, "2026-04-01", db.ContractChange{Plan: "lv-standard-c", Size: 6})

	expect.List(t, "ending on the day of the change", c.FirstYearCut(date("2026-04-01"), 0),
		billing.Tranche{Since: date("2026-01-01"), Size: 60})
	var withdrawn int64
	for _, tranche := range c.FirstYearCut(date("2026-06-01"), 0) {
		withdrawn += tranche.Size
	}
	expect.Equal(t, "kVA withdrawn by ending later", withdrawn, 6)
}

func TestAContractsOwnHoursCountOnlyWhileTheyAreAsLongAsItsPlans(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for own, want := range map[string]string{
		"":            "07:00-23:00",
		"08:00-00:00": "08:00-00:00",
		"08:00-10:00": "07:00-23:00",
	} {
		c := app.AddSite(testapp.Site{Plan: "hv-night-b", Contract: db.Contract{OffHours: own}})
		expect.Equal(t, "with "+own, c.ForbiddenHours(app.Today()).String(), want)
	}
}

func TestImportedDemandsLeadUpToTheirOwnMonthOrToTheFirstBill(t *testing.T) {
	t.Parallel()
	for last, row := range map[string]db.Contract{
		"2026-09": {},
		"2026-06": {FirstBillMonth: month("2026-07")},
		"2026-03": {FirstBillMonth: month("2026-07"), EarlierDemandsMonth: month("2026-03")},
	} {
		row.EarlierDemands = "110 120"
		c := &contracts.Contract{Contract: row}
		want := map[billing.Month]int64{month(last) - 1: 110, month(last): 120}
		expect.Equal(t, "demands", c.ImportedDemands(month("2026-10")), want)
	}
}

func TestAReserveHasItsMainContractsBandsAndStandbyItsInspectionDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main, standby := app.AddSite(testapp.Site{Plan: "hv-business-tou"}), app.AddSite(testapp.Site{Plan: "hv-standby-a"})
	linked := db.Contract{MainContractID: db.Ref(main.ID), MainPlan: "hv-business"}
	reserve := app.AddSite(testapp.Site{Plan: "hv-reserve-line", Contract: linked})
	alone := app.AddSite(testapp.Site{Plan: "hv-reserve-line", Contract: db.Contract{MainPlan: "hv-business-weekend"}})
	app.Do(0, func(op *usecase.Op) error { return op.Q.AddInspectionDay(op, standby.ID, date("2027-03-01")) })
	banding := func(c *contracts.Contract) billing.Banding {
		on, err := c.Bandings(app.Op())
		testapp.Must(t, err)
		return on(app.Today())
	}

	expect.Equal(t, "the main contract", banding(main).Kind, billing.KindDayNight)
	expect.Equal(t, "its reserve", banding(reserve).Kind, billing.KindDayNight)
	expect.Equal(t, "a reserve whose main supply is elsewhere", banding(alone).Kind, billing.KindWeekend)
	expect.List(t, "standby", banding(standby).InspectionDays, date("2027-03-01"))
}

func TestTheLocksSeeTheChangeThatAnImportedContractBrought(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	changed := date("2026-04-01")
	for previous, want := range map[string]billing.PlanHistory{
		"hv-business-tou": {LastChange: changed, LeftLocked: changed},
		"hv-power":        {LastChange: changed},
		"":                {LastChange: changed},
	} {
		past := db.Contract{LastPlanChangeOn: changed, PreviousPlan: previous}
		c := app.AddSite(testapp.Site{Plan: "hv-business", Contract: past})
		expect.Equal(t, "having left "+previous, c.PlanHistory(app.Today()), want)
	}
}
