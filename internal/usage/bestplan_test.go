package usage_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
	"mypage/store/db"
)

func comparePlans(app *testapp.App, c *contracts.Contract) usage.Advice {
	app.T.Helper()
	comparison, err := usage.AdviceFor(app.Op(), app.Reload(c))
	testapp.Must(app.T, err)
	return comparison
}

func costsOf(comparison usage.Advice) (costs []string) {
	for _, other := range comparison.Plans {
		costs = append(costs, fmt.Sprint(other.Plan.ID, " ", other.Yen))
	}
	return costs
}

func billNovember(app *testapp.App, c *contracts.Contract, wh billing.Wh) {
	app.T.Helper()
	read(app, c, span("2026-11-01", "2026-11-30"), "confirmed", steady(wh))
	plainPrices(app, "2026-11")
	powerFactor(app, c, "2026-11", 85)
	app.Run("2026-11")
}

func TestTheBillsOwnInputsArePricedOnEachPlanThatTheContractMayTake(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-11-01"})
	expect.Equal(t, "with no bill", len(comparePlans(app, c).Plans), 0)
	billNovember(app, c, 125)

	comparison := comparePlans(app, c)

	// 180 kWh, and 420 yen for the slip, which also rules out lv-web. Plans in kVA start at 6.
	expect.Equal(t, "now: 1,716.30 + 6,816.00", comparison.Current, 8_952)
	expect.List(t, "cheapest first", costsOf(comparison),
		"lv-standard-c 10668", // 3,432.60 + 6,816.00
		"lv-flat 11436",       // 1,716.30 + 9,300.00
		"lv-time3 11465",      // 4,136.00 + 38 × 51.02 + 68 × 43.61 + 75 × 26.74
		"lv-season 13450")     // 6,771.60 + 6,258.60
	expect.Equal(t, "a year's fees", comparison.Fees, 12*420)
}

func TestAHeavyUserSeesTheBlockPlanFirst(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-11-01"})
	billNovember(app, c, 250)

	// 360 kWh: 1,716.30 + 9,300.00 + 110 × 45.19, and the slip.
	expect.Equal(t, "cheapest", costsOf(comparePlans(app, c))[0], "lv-flat 16407")
}

func TestAnOfficeIsComparedOnlyWithOfficePlansAtTheSizesThatItHad(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business-tou", Size: 100, Start: "2026-11-01"})
	app.Do(0, func(op *usecase.Op) error {
		return c.Append(op, db.ContractChange{EffectiveOn: date("2026-11-16"), Size: 200})
	})
	billNovember(app, c, 12_500)

	costs := costsOf(comparePlans(app, c))

	// 150 kW on average × 2,642.60, and 18,000 kWh × 23.29.
	expect.Equal(t, "plans", len(costs), 2)
	expect.Contains(t, "costs", fmt.Sprint(costs), "hv-business 815610", "hv-business-weekend")
}

func TestASmallerSizeIsSuggestedAfter12BillsWithRoomAboveThePeak(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	reserve := testapp.Site{Plan: "hv-reserve-line", Contract: db.Contract{MainPlan: "hv-business"}}
	cases := map[string]struct {
		site testapp.Site
		peak billing.Wh
		want int64
	}{
		"a home peaking at 1.5 kW":     {site: testapp.Site{Size: 60}, peak: 750, want: 30},
		"a home peaking just above it": {site: testapp.Site{Size: 60}, peak: 751, want: 40},
		"a home with no room":          {site: testapp.Site{Size: 30}, peak: 750},
		"kVA, at the least on offer":   {site: testapp.Site{Plan: "lv-standard-c", Size: 10}, peak: 750, want: 6},
		"an office peaking at 100 kW":  {site: testapp.Site{Plan: "hv-business"}, peak: 50_000, want: 115},
		"a reserve":                    {site: reserve, peak: 50_000},
		"standby":                      {site: testapp.Site{Plan: "hv-standby-a"}, peak: 50_000},
	}
	sites := map[string]*contracts.Contract{}
	for name, c := range cases {
		c.site.Start = "2025-12-01"
		sites[name] = app.AddSite(c.site)
		app.Meter(sites[name], "2025-12-01", "2026-11-30", 100)
		readDay(app, sites[name], "2025-12-01", but(steady(100), 20, c.peak))
	}

	billMonths(app, "2025-12", "2026-10")
	expect.Equal(t, "after 11 bills", comparePlans(app, sites["a home peaking at 1.5 kW"]).Smaller.Service.Size, 0)

	app.Run("2026-11")
	for name, c := range cases {
		expect.Equal(t, name, comparePlans(app, sites[name]).Smaller.Service.Size, c.want)
	}
}

func TestABillIsComparedUnderThePlanFileThatItWasPricedWith(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-11-01"})
	billNovember(app, c, 125)

	app.Import("plans", strings.ReplaceAll(billing.DefaultCatalog().Source(), "35.77", "99.77"))

	expect.Equal(t, "cost on its own plan", comparePlans(app, c).Current, 8_952)
}
