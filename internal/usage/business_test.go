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

func businessOf(app *testapp.App, c *contracts.Contract) usage.Business {
	app.T.Helper()
	b, err := usage.BusinessOf(app.Op(), c)
	testapp.Must(app.T, err)
	return b
}

func TestDemandAt90PercentOfAnAgreedSizeDrawsAWarning(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for name, c := range map[string]struct {
		site testapp.Site
		peak billing.Wh
		want bool
	}{
		"179 kW of 200": {site: testapp.Site{Plan: "hv-business"}, peak: 89_500},
		"180 kW of 200": {site: testapp.Site{Plan: "hv-business"}, peak: 90_000, want: true},
		"measured":      {site: testapp.Site{Plan: "hv-business", Measured: true}, peak: 90_000},
		"low voltage":   {site: testapp.Site{Plan: "lv-power"}, peak: 90_000},
	} {
		site := app.AddSite(c.site)
		readDay(app, site, "2026-11-30", steady(500_000))
		readDay(app, site, "2026-12-01", but(steady(100), 20, c.peak))

		expect.Equal(t, name, businessOf(app, site).NearExcess, c.want)
	}
}

func TestEachBillIsPricedAgainAtAPowerFactorOf85And100(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business", Size: 100, Start: "2026-11-01"})
	app.Meter(c, "2026-11-01", "2026-11-30", 12_500)
	powerFactor(app, c, "2026-11", 95)
	app.Run("2026-11")

	b := businessOf(app, c)

	// Each point is 1 % of 264,260.
	expect.List(t, "months", b.Months, usage.DemandMonth{
		Month: month("2026-11"), Demand: 25, Size: 100, PowerFactor: 95, Worth: 26_426, Possible: 13_213,
	})
	expect.Equal(t, "the running period", b.Running, usage.DemandMonth{Month: month("2026-12"), Size: 100})
}

func TestAMeasuredSizeIsSetByTheLatestHighestDemandOfTwelvePeriods(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for demands, want := range map[string]string{
		"900 150 1 1 1 1 1 1 1 1 1 1": "2026-01",
		"150 1 150 1":                 "2026-10",
	} {
		past := db.Contract{
			EarlierDemands: demands, EarlierDemandsMonth: month("2026-11"), FirstBillMonth: month("2026-12"),
		}
		c := app.AddSite(testapp.Site{Plan: "hv-business", Measured: true, Contract: past})
		readDay(app, c, "2026-12-01", steady(50_000))

		b := businessOf(app, c)

		expect.Equal(t, "set by", b.SetBy, usage.DemandMonth{Month: month(want), Demand: 150})
		expect.Equal(t, "the running period",
			b.Running, usage.DemandMonth{Month: month("2026-12"), Demand: 100, Size: 150})
	}
}

func TestTheRunningPeriodSetsAMeasuredSizeOnceItsDemandIsTheHighest(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	past := db.Contract{EarlierDemands: "90", FirstBillMonth: month("2026-12")}
	c := app.AddSite(testapp.Site{Plan: "hv-business", Measured: true, Contract: past})

	readDay(app, c, "2026-12-01", steady(50_000))

	expect.Equal(t, "set by", businessOf(app, c).SetBy, usage.DemandMonth{Month: month("2026-12"), Demand: 100})
}
