package usage_test

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
)

var date = testapp.Date

func month(text string) billing.Month { return date(text + "-01").Month() }

func span(from, to string) billing.Span { return billing.Span{From: date(from), To: date(to)} }

// steady is a day with the same energy in every half hour.
func steady(wh billing.Wh) (day billing.DayReadings) {
	for slot := range day {
		day[slot] = wh
	}
	return day
}

// but returns the day with one half hour changed.
func but(day billing.DayReadings, slot int, wh billing.Wh) billing.DayReadings {
	day[slot] = wh
	return day
}

// read imports the same readings for each of some days.
func read(app *testapp.App, c *contracts.Contract, days billing.Span, quality string, day billing.DayReadings) {
	app.T.Helper()
	file := demo.ReadingsHeader()
	for d := days.From; d <= days.To; d++ {
		file = demo.AppendDay(file, c.SupplyPoint, d, quality, day)
	}
	app.Import("readings", string(file))
}

func readDay(app *testapp.App, c *contracts.Contract, on string, day billing.DayReadings) {
	app.T.Helper()
	read(app, c, span(on, on), "confirmed", day)
}

// plainPrices sets a month's adjustment, subsidy and surcharge to 0, so that a bill can be summed by hand.
func plainPrices(app *testapp.App, month string) {
	app.T.Helper()
	const file = "month,class,adjustment,subsidy,surcharge\n%[1]s,low,0,0,0\n%[1]s,high,0,0,0\n"
	app.Import("prices", fmt.Sprintf(file, month))
}

func powerFactor(app *testapp.App, c *contracts.Contract, month string, percent int) {
	app.T.Helper()
	const file = "supply_point,month,power_factor\n%s,%s,%d\n"
	app.Import("power-factors", fmt.Sprintf(file, c.SupplyPoint, month, percent))
}

func billMonths(app *testapp.App, first, last string) {
	app.T.Helper()
	for m := month(first); m <= month(last); m++ {
		app.Run(m.String())
	}
}
