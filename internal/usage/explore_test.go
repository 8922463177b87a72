package usage_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
	"mypage/store/db"
)

func explore(app *testapp.App, c *contracts.Contract, view usage.View, on string) *usage.Report {
	app.T.Helper()
	report, err := usage.Explore(app.Op(), c, view, date(on))
	testapp.Must(app.T, err)
	return report
}

func TestEachViewHoldsItsOwnDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Contract: db.Contract{ReadingDay: 15}})
	for view, want := range map[usage.View]struct {
		span billing.Span
		bars int
	}{
		usage.Year:   {span: span("2025-10-15", "2026-10-14"), bars: 12},
		usage.Period: {span: span("2026-09-15", "2026-10-14"), bars: 30},
		usage.Month:  {span: span("2026-10-01", "2026-10-31"), bars: 31},
		usage.Week:   {span: span("2026-10-05", "2026-10-11"), bars: 7},
		usage.Day:    {span: span("2026-10-11", "2026-10-11"), bars: 48},
	} {
		report := explore(app, c, view, "2026-10-11") // a Sunday

		expect.Equal(t, string(view), report.Span, want.span)
		expect.Equal(t, string(view)+": bars", len(report.Points), want.bars)
		expect.Equal(t, string(view)+": missing half hours", report.Sum.Missing, 48*want.span.Days())
	}
}

func TestLastYearIsTheSameWeekdayOrTheSameBillMonth(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2024-04-01"})
	readDay(app, c, "2024-12-01", steady(2))
	readDay(app, c, "2026-11-30", but(steady(10), 5, 15)) // a Monday
	readDay(app, c, "2025-12-01", but(steady(20), 5, 25)) // the Monday 52 weeks before
	readDay(app, c, "2025-12-02", steady(1))
	readDay(app, c, "2025-11-30", steady(30))

	day, week := explore(app, c, usage.Day, "2026-11-30"), explore(app, c, usage.Week, "2026-11-30")
	year := explore(app, c, usage.Year, "2026-11-30")
	december, november := year.Points[0], year.Points[11]

	expect.List(t, "a half hour", []billing.Wh{day.Points[5].Total, day.Points[5].Earlier.Total}, 15, 25)
	expect.List(t, "the day", []billing.Wh{day.Sum.Total, day.Earlier.Total}, 485, 965)
	expect.Equal(t, "the week before, on days that have readings now", week.Earlier.Total, 965)
	expect.List(t, "December", []billing.Wh{december.Total, december.Earlier.Total}, 1013, 96)
	expect.List(t, "November", []billing.Wh{november.Total, november.Earlier.Total}, 485, 1440)
}

func TestUnequalLengthsAreScaledToTheSameHalfHours(t *testing.T) {
	t.Parallel()
	expect.Equal(t, "1,000 Wh in 3, over 2", usage.Tally{Total: 1000, Present: 3}.Over(2), 667)
	expect.Equal(t, "1,000 Wh in 3, over 1", usage.Tally{Total: 1000, Present: 3}.Over(1), 333)
	expect.Equal(t, "a day", usage.Tally{Total: 1000, Present: 96}.PerDay(), 500)
	expect.Equal(t, "nothing", usage.Tally{}.PerDay(), 0)
}

func TestProvisionalAndMissingReadingsAreToldFromZeroAndFromThoseToCome(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	readDay(app, c, "2026-12-14", steady(0))
	readDay(app, c, "2026-12-15", but(steady(10), 0, billing.Missing))
	read(app, c, span("2026-12-15", "2026-12-15"), "provisional", steady(10))
	readDay(app, c, "2026-12-19", but(steady(10), 47, billing.Missing))
	readDay(app, c, "2026-12-20", but(steady(10), 47, billing.Missing))

	week := explore(app, c, usage.Week, "2026-12-14")

	var present, missing []int
	var provisional []bool
	for _, p := range week.Points {
		present = append(present, p.Present)
		missing = append(missing, p.Missing)
		provisional = append(provisional, p.Provisional)
	}
	expect.List(t, "present", present, 48, 48, 0, 0, 0, 47, 47)
	expect.List(t, "missing", missing, 0, 0, 48, 48, 48, 1, 0)
	expect.List(t, "provisional", provisional, false, true, false, false, false, false, false)
	expect.Equal(t, "the week is provisional", week.Sum.Provisional, true)
	expect.Equal(t, "its Monday is provisional", explore(app, c, usage.Day, "2026-12-14").Sum.Provisional, false)
	expect.Equal(t, "the week before is provisional", explore(app, c, usage.Week, "2026-12-13").Sum.Provisional, false)
	expect.Equal(t, "present in the week", week.Sum.Present, 190)
	expect.Equal(t, "missing today with no reading",
		explore(app, app.AddSite(testapp.Site{}), usage.Day, "2026-12-20").Sum.Missing, 0)
}

func TestUseIsSplitIntoThePlansBands(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business-tou"})
	read(app, c, span("2026-12-12", "2026-12-13"), "confirmed", steady(10)) // a Saturday and a Sunday

	week := explore(app, c, usage.Week, "2026-12-12")

	expect.List(t, "bands", week.Bands, billing.RateDay, billing.RateNight)
	expect.Equal(t, "use", week.Sum.ByBand, map[billing.Rate]billing.Wh{billing.RateDay: 280, billing.RateNight: 680})
	expect.Equal(t, "Saturday's day band", week.Points[5].ByBand[billing.RateDay], 280)
	expect.Equal(t, "days of readings", len(week.Readings), 2)
}

func TestViewsLeadOnlyToTheContractsOwnDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2025-04-01", End: "2026-12-01"})
	for _, step := range []struct {
		view               usage.View
		on, previous, next string
	}{
		{view: usage.Month, on: "2025-04-10", next: "2025-05-01"},
		{view: usage.Month, on: "2026-11-10", previous: "2026-10-31"},
		{view: usage.Year, on: "2025-06-10", next: "2026-06-30"},
		{view: usage.Year, on: "2026-06-10", previous: "2025-06-30", next: "2026-11-30"},
	} {
		report := explore(app, c, step.view, step.on)
		expect.Date(t, "before "+step.on, report.Previous, step.previous)
		expect.Date(t, "after "+step.on, report.Next, step.next)
	}
}

func TestTheLatestDayIsTheContractsOwnLastReading(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-09-01", End: "2026-12-01"})
	latest := func() billing.Date {
		day, err := usage.LatestDay(app.Op(), c)
		testapp.Must(t, err)
		return day
	}

	readDay(app, c, "2026-12-01", steady(10))
	expect.Date(t, "with only the next occupant's", latest(), "2026-11-30")
	read(app, c, span("2026-09-01", "2026-09-03"), "confirmed", steady(10))
	expect.Date(t, "with its own", latest(), "2026-09-03")
}
