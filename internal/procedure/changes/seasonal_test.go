package changes_test

import (
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func forSnowPeriod(c *contracts.Contract, first time.Month) ask {
	return func(op *usecase.Op) (*requests.Request, error) { return changes.SetSnowPeriod(op, c.ID, first) }
}

func forInspections(c *contracts.Contract, reason string, days ...string) ask {
	var dates []billing.Date
	for _, day := range days {
		dates = append(dates, date(day))
	}
	return func(op *usecase.Op) (*requests.Request, error) {
		return changes.NotifyInspections(op, c.ID, dates, reason)
	}
}

func inspectionDays(app *testapp.App, c *contracts.Contract) (days []string) {
	app.T.Helper()
	stored, err := app.Op().Q.InspectionDays(app.T.Context(), c.ID)
	testapp.Must(app.T, err)
	for _, day := range stored {
		days = append(days, day.String())
	}
	return days
}

func TestANewMinimumUsePeriodStartsOnTheNextFirstOfOctober(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-snow-a"})

	r := asked(app, c, forSnowPeriod(c, time.January))

	expect.Equal(t, "state", app.StateOf(r), requests.Booked)
	expect.Equal(t, "30 September", app.Reload(c).On(date("2027-09-30")).SnowFrom, 0)
	expect.Equal(t, "1 October", app.Reload(c).On(date("2027-10-01")).SnowFrom, time.January)

	testapp.Must(t, app.Withdraw(r))
	expect.Equal(t, "once withdrawn", app.Reload(c).On(date("2027-10-01")).SnowFrom, 0)
}

func TestTheMinimumUsePeriodLiesBetweenOctoberAndMay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-snow-a"})

	for first, invalid := range map[time.Month]string{
		time.September: "first", time.October: "",
		time.March: "", time.April: "first",
	} {
		expect.Verdict(t, first.String(), tryAsk(app, c, forSnowPeriod(c, first)), invalid)
	}
}

func TestSeasonalSettingsAreOnlyForTheirOwnPlansAndCustomers(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	snow, standby := app.AddSite(testapp.Site{Plan: "hv-snow-a"}), app.AddSite(testapp.Site{Plan: "hv-standby-a"})

	app.ExpectOnlyHolder("a period", snow, testapp.ErrorOf(forSnowPeriod(snow, time.January)))
	app.ExpectOnlyHolder("inspections", standby, testapp.ErrorOf(forInspections(standby, "", "2027-03-01")))
	expect.Refused(t, "a period on standby",
		tryAsk(app, standby, forSnowPeriod(standby, time.January)), fault.KindConflict)
	expect.Refused(t, "inspections on snow",
		tryAsk(app, snow, forInspections(snow, "", "2027-03-01")), fault.KindConflict)
}

func TestInspectionDatesNeedAMonthsNotice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-standby-a"})

	short := tryAsk(app, c, forInspections(c, "", "2027-03-01", "2027-01-19"))
	r := asked(app, c, forInspections(c, "", "2027-01-21", "2027-01-20", "2027-01-21"))

	expect.Invalid(t, "a day short", short, "days", "20 Jan 2027")
	expect.Equal(t, "state, with no staff for type A", app.StateOf(r), requests.Done)
	expect.List(t, "days", inspectionDays(app, c), "2027-01-20", "2027-01-21")
}

func TestAFiscalYearsFirstInspectionDatesAreTakenAtOnceInApril(t *testing.T) {
	t.Parallel()
	lastYear, thisYear := []billing.Date{date("2027-03-31")}, []billing.Date{date("2027-10-01")}

	expect.Date(t, "31 March", changes.InspectionsOpenFrom(date("2027-03-31"), nil), "2027-04-30")
	expect.Date(t, "1 April", changes.InspectionsOpenFrom(date("2027-04-01"), lastYear), "2027-04-02")
	expect.Date(t, "a change in April", changes.InspectionsOpenFrom(date("2027-04-10"), thisYear), "2027-05-10")
	expect.Date(t, "1 May", changes.InspectionsOpenFrom(date("2027-05-01"), nil), "2027-06-01")
}

func TestAnInspectionAtShortNoticeIsAnExceptionFromTomorrowOn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-standby-a"})
	expect.Invalid(t, "today", tryAsk(app, c, forInspections(c, "故障", "2026-12-20")), "days")

	r := asked(app, c, forInspections(c, "故障", "2026-12-21"))
	expect.Equal(t, "exception", r.IsException, true)
	expect.List(t, "days before staff agree", inspectionDays(app, c))

	testapp.Must(t, app.Decide(r, decisions.Approve, "やむを得ない"))
	expect.List(t, "days", inspectionDays(app, c), "2026-12-21")
	expect.Equal(t, "state", app.StateOf(r), requests.Done)
}

func TestNewInspectionDatesReplaceOnlyThoseAMonthOrMoreAhead(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-standby-a"})
	asked(app, c, forInspections(c, "", "2027-02-09", "2027-02-10"))
	app.SetDay("2027-01-10")

	asked(app, c, forInspections(c, "", "2027-03-05"))
	expect.List(t, "days", inspectionDays(app, c), "2027-02-09", "2027-03-05")

	asked(app, c, forInspections(c, ""))
	expect.List(t, "days after an empty notice", inspectionDays(app, c), "2027-02-09")
}

func TestTypeBAgreesItsDatesAndALateAgreementKeepsDaysThatHaveCome(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-standby-b-small"})
	agreed(app, c, forInspections(c, "", "2027-02-01", "2027-02-02"))

	r := asked(app, c, forInspections(c, "", "2027-05-10"))
	expect.List(t, "days before staff agree", inspectionDays(app, c), "2027-02-01", "2027-02-02")

	app.SetDay("2027-02-01")
	testapp.Must(t, app.Decide(r, decisions.Approve, ""))
	expect.List(t, "days", inspectionDays(app, c), "2027-02-01", "2027-05-10")
}

func TestTypeBIsAskedToReconfirmEachInspectionAWeekBeforeItsMonthsNotice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const reconfirm = "Please reconfirm"
	typeA := app.AddSite(testapp.Site{Plan: "hv-standby-a"})
	typeB := app.AddSite(testapp.Site{Plan: "hv-standby-b-small"})
	ended := app.AddSite(testapp.Site{Plan: "hv-standby-b-small", End: "2027-01-01"})
	asked(app, typeA, forInspections(typeA, "", "2027-02-15"))
	agreed(app, typeB, forInspections(typeB, "急ぎ", "2027-01-07", "2027-02-15", "2027-02-16"))
	agreed(app, ended, forInspections(ended, "", "2027-02-15"))

	app.GoTo("2027-01-07")
	expect.Equal(t, "reminders on 7 January", app.Notices(typeB, reconfirm), 0)
	app.GoTo("2027-01-08")
	expect.Equal(t, "reminders on 8 January", app.Notices(typeB, reconfirm), 1)
	app.GoTo("2027-01-12")
	expect.Equal(t, "reminders for the run of days", app.Notices(typeB, reconfirm), 1)

	expect.Contains(t, "reminder", app.InboxOf(typeB), "An inspection starts on 15 Feb 2027")
	expect.Equal(t, "reminders to type A", app.Notices(typeA, reconfirm), 0)
	expect.Equal(t, "reminders to an ended contract", app.Notices(ended, reconfirm), 0)
}
