package usage_test

import (
	"fmt"
	"testing"

	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
	"mypage/store/db"
)

func TestReportsAgreeWithTheBillsIssued(t *testing.T) {
	t.Parallel()
	app := testapp.Demo(t)
	testapp.Must(t, contracts.Each(app.Op(), func(c *contracts.Contract) error {
		comparison := comparePlans(app, c)
		newestFirst, err := invoicing.Monthly(app.Op(), c)
		testapp.Must(t, err)
		var billed int64
		for _, bill := range newestFirst[:comparison.Months] {
			billed += bill.Total
			expectBandsAsBilled(app, c, bill)
		}
		expect.Equal(t, c.Label()+": the comparison's cost", comparison.Current, billed)
		if c.StartOn < app.Today() && comparison.Months == 0 {
			t.Errorf("%s: no bill is compared", c.Label())
		}
		return nil
	}))
}

func expectBandsAsBilled(app *testapp.App, c *contracts.Contract, bill db.Bill) {
	app.T.Helper()
	unbilled := explore(app, c, usage.Period, bill.ToOn.String()).Sum.ByBand
	for _, segment := range app.Bill(c, bill.Month.String()).Priced.Segments {
		for _, band := range segment.Bands {
			unbilled[band.Band] -= band.Wh
		}
	}
	for band, wh := range unbilled {
		expect.Equal(app.T, fmt.Sprint(bill.Number, ": Wh not billed in ", band), wh, 0)
	}
}

func TestAForecastOfSteadyUseIsTheBillAndAThinOneIsWithheld(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-12-01")
	app.Meter(c, "2026-12-14", "2026-12-19", 200)
	expect.Equal(t, "given from six days", forecastOf(app, c).Withheld.IsZero(), false)
	app.Meter(c, "2026-12-05", "2026-12-13", 200)

	f := forecastOf(app, c)

	app.Meter(c, "2026-12-01", "2026-12-31", 200)
	app.GoTo("2027-01-02")
	app.Run("2026-12")
	expect.Equal(t, "likely", f.Likely, app.Bill(c, "2026-12").Total)
	rises := 0 < f.SoFar && f.SoFar < f.Low && f.Low < f.Likely && f.Likely < f.High
	if !rises {
		t.Errorf("the figures are out of order: %+v", f)
	}
}
