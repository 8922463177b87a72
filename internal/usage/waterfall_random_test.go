package usage_test

import (
	"cmp"
	"math/rand/v2"
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

// randomBill is a month on a plan, with random use, unit prices, fees and a one-off charge. Some are part months.
func randomBill(random *rand.Rand, plan *billing.Plan) usage.Priced {
	month := billing.NewMonth(2026, 5) + billing.Month(random.IntN(12))
	price := func(lowest, highest int64) decimal.Decimal {
		return decimal.New(lowest+random.Int64N(highest-lowest), -2)
	}
	size := plan.SizeFor(max(plan.MinSize, 3+random.Int64N(3)), billing.KVA)
	mainPlans := map[billing.Class]string{billing.High: "hv-business", billing.ExtraHigh: "ehv30-power-b"}
	in := billing.Input{
		Service:  billing.Service{Plan: plan.ID, Size: cmp.Or(size, plan.MinSize, 5)},
		Period:   month.Span(),
		Readings: billing.Readings{},
		IssuedOn: month.Last() + 3,
		Prices: &billing.Prices{
			Adjustment: price(-900, 300),
			Subsidy:    price(0, 450),
			Surcharge:  price(300, 450),
		},
		PowerFactor:    80 + random.Int64N(21),
		PaperStatement: random.IntN(2) == 0,
		Reserve:        billing.Reserve{MainPlan: mainPlans[plan.Class]},
		Extras:         []billing.Extra{{Kind: billing.LineDamage, Yen: 1 + random.Int64N(999)}},
	}
	if random.IntN(4) == 0 {
		in.Supply = billing.Span{From: month.Day(2 + random.IntN(20)), To: month.Last()}
	}
	seed := random.IntN(1000)
	for d := month.First(); d <= month.Last(); d++ {
		in.Readings[d] = new(demo.HomeDay(seed, d))
	}
	return usage.Priced{Catalog: billing.DefaultCatalog(), Input: in}
}

func total(t *testing.T, p usage.Priced) int64 {
	t.Helper()
	bill, err := p.Catalog.Price(p.Input)
	testapp.Must(t, err)
	return bill.Total
}

func TestTheWaterfallAlwaysAddsUp(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(6, 6))
	plans := billing.DefaultCatalog().Plans()
	for i := range 300 {
		earlier := randomBill(random, plans[i%len(plans)])
		later := randomBill(random, plans[(i+i%2)%len(plans)]) // every other one changes plan

		w, err := usage.Compare(earlier, later)

		testapp.Must(t, err)
		var sum int64
		for _, yen := range w {
			sum += yen
		}
		name := earlier.Input.Plan + " to " + later.Input.Plan
		expect.Equal(t, name, sum, total(t, later)-total(t, earlier))
		// Other is found by subtraction, so it must be exactly what nothing else explains.
		expect.Equal(t, name+": other", w[usage.CauseOther], later.Input.Extras[0].Yen-earlier.Input.Extras[0].Yen)
	}
}

func TestOneChangeHasOneCause(t *testing.T) {
	t.Parallel()
	plan := billing.DefaultCatalog().Plan("lv-standard-b")
	for cause, change := range map[usage.Cause]func(*billing.Input){
		usage.CauseUsage:      func(in *billing.Input) { in.Readings[in.Period.To][0] += 9000 },
		usage.CausePlan:       func(in *billing.Input) { in.Size = 60 },
		usage.CauseAdjustment: func(in *billing.Input) { in.Prices.Adjustment = decimal.New(9, 0) },
		usage.CauseSubsidy:    func(in *billing.Input) { in.Prices.Subsidy = decimal.New(9, 0) },
		usage.CauseSurcharge:  func(in *billing.Input) { in.Prices.Surcharge = decimal.New(9, 0) },
		usage.CauseFees:       func(in *billing.Input) { in.Payment = billing.Slip },
	} {
		earlier := randomBill(rand.New(rand.NewPCG(1, 1)), plan)
		later := randomBill(rand.New(rand.NewPCG(1, 1)), plan)
		change(&later.Input)

		got, err := usage.Compare(earlier, later)

		testapp.Must(t, err)
		var want usage.Waterfall
		want[cause] = total(t, later) - total(t, earlier)
		expect.Equal(t, "the change moves the bill", want[cause] != 0, true)
		expect.Equal(t, "causes", got, want)
	}
}
