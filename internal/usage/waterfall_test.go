package usage_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestALongerMonthIsExplainedByItsDaysAndAPartMonthByItsProrationToo(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	whole := app.AddSite(testapp.Site{Plan: "lv-power", Size: 10, Start: "2026-11-01"})
	half := app.AddSite(testapp.Site{Plan: "lv-power", Size: 10, Start: "2026-11-16"})
	for _, c := range []*contracts.Contract{whole, half} {
		read(app, c, span("2026-11-01", "2026-12-31"), "confirmed", steady(125))
	}
	plainPrices(app, "2026-11")
	plainPrices(app, "2026-12")
	app.SetDay("2027-01-04")
	billMonths(app, "2026-11", "2026-12")
	explain := func(c *contracts.Contract, earlier, later string) usage.Waterfall {
		w, err := usage.CompareBills(app.Op(), app.Bill(c, earlier).Bill, app.Bill(c, later).Bill)
		testapp.Must(t, err)
		return w
	}

	// A day is 6 kWh × 29 = 174 yen, and half the basic charge is 7,000.
	expect.Equal(t, "a day more", explain(whole, "2026-11", "2026-12"), usage.Waterfall{usage.CauseDays: 174})
	expect.Equal(t, "16 days more", explain(half, "2026-11", "2026-12"), usage.Waterfall{usage.CauseDays: 9_784})
	expect.Equal(t, "16 days fewer", explain(half, "2026-12", "2026-11"), usage.Waterfall{usage.CauseDays: -9_784})
}

func TestTheLargestCauseIsTheOneThatMovedTheBillMostEitherWay(t *testing.T) {
	t.Parallel()
	w := usage.Waterfall{usage.CauseDays: 300, usage.CausePlan: -500, usage.CauseFees: 420}

	expect.Equal(t, "largest", w.Largest(), usage.CausePlan)
}

// steadyUse is a month's bill with no unit prices, still to be given its plan.
func steadyUse(billMonth string, wh billing.Wh) usage.Priced {
	days := month(billMonth).Span()
	in := billing.Input{Period: days, Readings: billing.Readings{}, Prices: &billing.Prices{}, IssuedOn: days.To + 3}
	for d := days.From; d <= days.To; d++ {
		in.Readings[d] = new(steady(wh))
	}
	return usage.Priced{Catalog: billing.DefaultCatalog(), Input: in}
}

// officeInNovember has 100 kW, a basic charge of 264,260 yen and a demand of 25 kW.
func officeInNovember() usage.Priced {
	p := steadyUse("2026-11", 12_500)
	p.Input.Service = billing.Service{Plan: "hv-business", Size: 100}
	p.Input.PowerFactor = 85
	return p
}

func TestThePowerFactorCountsWithThePlanAndReliefAsOther(t *testing.T) {
	t.Parallel()
	better, relieved := officeInNovember(), officeInNovember()
	better.Input.PowerFactor = 95
	half := billing.Unusable{Size: 50, Until: date("2026-11-30")}
	relieved.Input.Reliefs = []billing.Relief{{On: date("2026-11-01"), Unusable: half}}
	explain := func(later usage.Priced) usage.Waterfall {
		w, err := usage.Compare(officeInNovember(), later)
		testapp.Must(t, err)
		return w
	}

	expect.Equal(t, "ten points better", explain(better), usage.Waterfall{usage.CausePlan: -26_426})
	expect.Equal(t, "half unusable", explain(relieved), usage.Waterfall{usage.CauseOther: -132_130})
}

func TestANewVersionOfThePlansPricesCountsWithThePlan(t *testing.T) {
	t.Parallel()
	homeIn := func(billMonth string) usage.Priced {
		p := steadyUse(billMonth, 125)
		p.Input.Service = billing.Service{Plan: "lv-standard-b", Size: 30}
		return p
	}

	w, err := usage.Compare(homeIn("2026-09"), homeIn("2026-11"))

	// 180 kWh in each: 8,055.60 at the old prices, and 8,532.30 at the new.
	testapp.Must(t, err)
	expect.Equal(t, "causes", w, usage.Waterfall{usage.CausePlan: 477})
}
