package usage_test

import (
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestOnlyABilledPeriodIsSetBesideItsBill(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-10-01"})
	app.Meter(c, "2026-10-01", "2026-11-30", 100)
	app.Run("2026-10")
	billed := func(view usage.View, on string) *usage.BilledPeriod {
		report, err := usage.Explore(app.Op(), c, view, testapp.Date(on))
		testapp.Must(t, err)
		period, err := usage.BilledPeriodOf(app.Op(), c, report)
		testapp.Must(t, err)
		return period
	}

	october := billed(usage.Period, "2026-10-15")

	expect.Equal(t, "31 days of 4.8 kWh", october.Bands[0].Metered, 148_800)
	expect.Equal(t, "rounded", october.Bands[0].BilledKWh, 149)
	expect.Equal(t, "the same days as a calendar month", billed(usage.Month, "2026-10-15"), nil)
	expect.Equal(t, "a period with no bill yet", billed(usage.Period, "2026-11-15"), nil)
}
