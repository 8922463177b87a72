package usage_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/store/db"
)

// steadyHome pays no fee, and has used 125 Wh in each half hour, 6 kWh a day, on some days.
func steadyHome(app *testapp.App, from, to string) *contracts.Contract {
	c := app.AddSite(testapp.Site{Payment: billing.Debit})
	read(app, c, span(from, to), "confirmed", steady(125))
	return c
}

func forecastOf(app *testapp.App, c *contracts.Contract) usage.Forecast {
	app.T.Helper()
	f, err := usage.ForecastOf(app.Op(), c)
	testapp.Must(app.T, err)
	return f
}

func TestAForecastPricesTheCompletedPeriodWithAQuarterLessAndMoreToCome(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := steadyHome(app, "2026-11-25", "2026-12-19")
	plainPrices(app, "2026-12")

	f := forecastOf(app, c)

	// 114 kWh so far, and 72 to come. 1,716.30 + 120 × 35.77 = 6,008.70, and then 42.06 a kWh.
	expect.Equal(t, "used", f.Used, 114_000)
	expect.Equal(t, "likely, at 186 kWh", f.Likely, 8_784)
	expect.Equal(t, "low, at 168 kWh", f.Low, 8_027)
	expect.Equal(t, "high, at 204 kWh", f.High, 9_541)
	// 19 days of 31: basic 1,051.92, and 74 kWh at the first price and 40 at the second.
	expect.Equal(t, "so far", f.SoFar, 5_381)
}

func TestTheCostSoFarKnowsOnlyTheChangesThatHaveCome(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	plainPrices(app, "2026-12")
	raisedOn := func(day string) usage.Forecast {
		c := steadyHome(app, "2026-12-01", "2026-12-19")
		app.Do(0, func(op *usecase.Op) error {
			return c.Append(op, db.ContractChange{EffectiveOn: date(day), Size: 60})
		})
		return forecastOf(app, c)
	}

	booked, done := raisedOn("2026-12-25"), raisedOn("2026-12-19")

	expect.Equal(t, "so far, as if there were none", booked.SoFar, 5_381)
	// Basic 1,328.74 + 775.10, and energy 5,471.67 + 1,596.69.
	expect.Equal(t, "likely, with 7 days at 60 A", booked.Likely, 9_172)
	// Basic 996.56 + 110.72, and energy 4,102.18 + 227.20.
	expect.Equal(t, "so far, with a day at 60 A", done.SoFar, 5_436)
}

func TestHalfHoursToComeGetTheAverageOfTheLast14DaysOfTheirKind(t *testing.T) {
	t.Parallel()
	known := billing.Readings{}
	for d := date("2026-12-01"); d <= date("2026-12-20"); d++ {
		known[d] = new(steady(100))
	}
	known[date("2026-12-06")] = new(steady(9000)) // a Sunday, 15 days back
	known[date("2026-12-07")] = new(steady(206))  // a Monday, 14 days back
	known[date("2026-12-12")] = new(steady(500))  // a Saturday
	known[date("2026-12-01")][0] = 0
	known[date("2026-12-01")][1] = billing.Missing
	known[date("2026-12-21")] = new(steady(7777)) // after the day that it is made on

	whole := usage.Project(known, span("2026-12-01", "2026-12-31"), date("2026-12-20"), billing.Calendar{}, 100)

	expect.Equal(t, "a working day: 1,106 over 10, rounded", *whole[date("2026-12-21")], steady(111))
	expect.Equal(t, "a Saturday: 800 over 4", *whole[date("2026-12-26")], steady(200))
	expect.Equal(t, "New Year's Eve", *whole[date("2026-12-31")], steady(200))
	expect.Equal(t, "the day that it is made on", *whole[date("2026-12-20")], steady(100))
	expect.List(t, "a zero, a gap and a reading", whole[date("2026-12-01")][:3], 0, 111, 100)
}

func TestWithNoRecentDayOffWorkingDaysStandInForIt(t *testing.T) {
	t.Parallel()
	known := billing.Readings{}
	for _, day := range []string{"10", "11", "14", "15", "16", "17", "18"} {
		known[date("2026-12-"+day)] = new(steady(100))
	}

	whole := usage.Project(known, span("2026-12-19", "2026-12-19"), date("2026-12-18"), billing.Calendar{}, 100)

	expect.Equal(t, "a Saturday", *whole[date("2026-12-19")], steady(100))
}

func TestAForecastNeedsSevenWholeDaysAndAReadingWithinAWeek(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	plainPrices(app, "2026-12")
	const thin = "too few recent readings"
	withGap := steadyHome(app, "2026-12-14", "2026-12-19")
	readDay(app, withGap, "2026-12-13", but(steady(125), 0, billing.Missing))

	expect.Equal(t, "seven days", forecastOf(app, steadyHome(app, "2026-12-13", "2026-12-19")).Withheld.EN, "")
	expect.Contains(t, "six and a part", forecastOf(app, withGap).Withheld.EN, thin)
	expect.Equal(t, "a week old", forecastOf(app, steadyHome(app, "2026-12-01", "2026-12-13")).Withheld.EN, "")
	expect.Contains(t, "eight days old", forecastOf(app, steadyHome(app, "2026-12-01", "2026-12-12")).Withheld.EN, thin)
}

func TestEarlyInAPeriodTheForecastRestsOnTheOneBefore(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.SetDay("2026-12-02")
	plainPrices(app, "2026-12")

	nothingYet := forecastOf(app, steadyHome(app, "2026-11-19", "2026-11-25"))
	oneDay := forecastOf(app, steadyHome(app, "2026-11-19", "2026-12-01"))

	expect.List(t, "so far and likely", []int64{nothingYet.SoFar, nothingYet.Likely}, 0, 8_784)
	// Basic 55.36, and 4 kWh at the first price and 2 at the second.
	expect.Equal(t, "so far, after one day", oneDay.SoFar, 282)
}

func TestAForecastBorrowsUnitPricesFromUpToThreeMonthsEarlier(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := steadyHome(app, "2026-12-01", "2026-12-19")

	plainPrices(app, "2026-08")
	expect.Contains(t, "with August's", forecastOf(app, c).Withheld.EN, "unit prices")
	for _, known := range []string{"2026-09", "2026-11", "2026-12"} {
		plainPrices(app, known)
		expect.Equal(t, "prices of", forecastOf(app, c).PricesOf, month(known))
		expect.Equal(t, "likely", forecastOf(app, c).Likely, 8_784)
	}
}

func TestAForecastBorrowsTheLatestPowerFactorOrTakesTheNeutralOne(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business", Size: 100})
	read(app, c, span("2026-12-01", "2026-12-19"), "confirmed", steady(12_500))
	plainPrices(app, "2026-12")
	powerFactor(app, c, "2027-01", 50) // a later month's is never borrowed

	// 18,600 kWh × 23.29 = 433,194, and a basic charge of 264,260 at 85 %.
	for _, step := range []struct {
		month   string
		percent int
		want    int64
	}{
		{month: "2026-08", percent: 50, want: 697_454},
		{month: "2026-09", percent: 95, want: 671_028},
		{month: "2026-11", percent: 100, want: 657_815},
	} {
		powerFactor(app, c, step.month, step.percent)
		expect.Equal(t, "with that of "+step.month, forecastOf(app, c).Likely, step.want)
	}
}

func TestThereIsNoForecastWithoutSupplyToday(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	cooledOff := db.Contract{EndReason: contracts.EndCooledOff}

	for _, site := range []testapp.Site{
		{Start: "2026-12-21"}, {End: "2026-12-20"}, {End: "2026-12-25", Contract: cooledOff},
	} {
		expect.Contains(t, "why", forecastOf(app, app.AddSite(site)).Withheld.EN, "not supplying power today")
	}
}

func TestAForecastTakesReliefIntoAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Payment: billing.Debit})
	read(app, c, span("2026-10-18", "2026-12-19"), "confirmed", steady(0))
	plainPrices(app, "2026-12")
	expect.Equal(t, "half the basic charge of 1,716.30", forecastOf(app, c).Likely, 858)

	app.Do(c.CustomerID, func(op *usecase.Op) error {
		struck := date("2026-10-18")
		id, err := relief.Declare(op, db.Disaster{
			Name:       "架空",
			Kind:       relief.Severe,
			OccurredOn: struck,
			NoticeOn:   struck,
		}, nil)
		if err != nil {
			return err
		}
		r, err := relief.Apply(op, relief.Ask{ContractID: c.ID, DisasterID: id, NoUse: true})
		if err != nil {
			return err
		}
		_, err = relief.Approve(op, r, lang.Text{})
		return err
	})

	f := forecastOf(app, c)
	expect.Equal(t, "it is given", f.Withheld, lang.Text{})
	expect.Equal(t, "31 unused days take all of it", f.Likely, 0)
	// 858.15 × 19/31 = 525.96, less 19 × 4 % of that, 399.72.
	expect.Equal(t, "so far", f.SoFar, 126)
}
