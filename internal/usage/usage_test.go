package usage_test

import (
	"cmp"
	"math/rand/v2"
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/usage"
)

func randomBill(random *rand.Rand, plan *billing.Plan) usage.Priced {
	month := billing.NewMonth(2026, 5) + billing.Month(random.IntN(12))
	price := func(lowest, highest int64) decimal.Decimal {
		return decimal.New(lowest+random.Int64N(highest-lowest), -2)
	}
	in := billing.Input{Service: billing.Service{Plan: plan.ID, Size: plan.SizeFor(max(plan.MinSize, 3+random.Int64N(3)), billing.KVA)}, Period: month.Span(), Readings: billing.Readings{}, IssuedOn: month.Last() + 3,
		Prices: &billing.Prices{Adjustment: price(-900, 300), Subsidy: price(0, 450), Surcharge: price(300, 450)}, PowerFactor: 80 + random.Int64N(21), PaperStatement: random.IntN(2) == 0,
		Reserve: billing.Reserve{MainPlan: map[billing.Class]string{billing.High: "hv-business", billing.ExtraHigh: "ehv30-power-b"}[plan.Class]}, Extras: []billing.Extra{{Kind: billing.LineDamage, Yen: 1 + random.Int64N(999)}}}
	if in.Size = cmp.Or(in.Size, plan.MinSize, 5); random.IntN(4) == 0 {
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
	random, plans := rand.New(rand.NewPCG(6, 6)), billing.DefaultCatalog().Plans()
	for i := range 300 {
		a, b := randomBill(random, plans[i%len(plans)]), randomBill(random, plans[(i+i%2)%len(plans)])
		w, err := usage.Compare(a, b)
		var sum int64
		for _, yen := range w {
			sum += yen
		}
		// Other is found by subtraction, so it must be exactly what nothing else explains.
		if other := b.Input.Extras[0].Yen - a.Input.Extras[0].Yen; err != nil || sum != total(t, b)-total(t, a) || w[usage.CauseOther] != other {
			t.Fatalf("%s to %s: %v, other should be %d (%v)", a.Input.Plan, b.Input.Plan, w, other, err)
		}
	}
}

func TestOneChangeHasOneCause(t *testing.T) {
	t.Parallel()
	for cause, change := range map[usage.Cause]func(*billing.Input){
		usage.CauseUsage: func(in *billing.Input) { in.Readings[in.Period.To][0] += 9000 }, usage.CausePlan: func(in *billing.Input) { in.Size = 60 },
		usage.CauseAdjustment: func(in *billing.Input) { in.Prices.Adjustment = decimal.New(9, 0) }, usage.CauseSubsidy: func(in *billing.Input) { in.Prices.Subsidy = decimal.New(9, 0) },
		usage.CauseSurcharge: func(in *billing.Input) { in.Prices.Surcharge = decimal.New(9, 0) }, usage.CauseFees: func(in *billing.Input) { in.Payment = billing.Slip },
	} {
		plan := billing.DefaultCatalog().Plan("lv-standard-b")
		a, b := randomBill(rand.New(rand.NewPCG(1, 1)), plan), randomBill(rand.New(rand.NewPCG(1, 1)), plan)
		change(&b.Input)
		var want usage.Waterfall
		want[cause] = total(t, b) - total(t, a)
		if got, err := usage.Compare(a, b); err != nil || got != want || want[cause] == 0 {
			t.Errorf("got %v, want %v (%v)", got, want, err)
		}
	}
}

func TestReportsAgreeWithTheBillsIssued(t *testing.T) {
	t.Parallel()
	app := testapp.Demo(t)
	testapp.Must(t, contracts.Each(app.Op(), func(c *contracts.Contract) error {
		comparison, err := usage.ComparePlans(app.Op(), c)
		var billed int64
		for _, bill := range comparison.Bills {
			billed += bill.Total
			report, exploreErr := usage.Explore(app.Op(), c, usage.Period, bill.ToOn)
			testapp.Must(t, exploreErr)
			for _, segment := range app.Bill(c, bill.Month.String()).Priced.Segments {
				for _, band := range segment.Bands {
					report.Sum.ByBand[band.Band] -= band.Wh
				}
			}
			for band, left := range report.Sum.ByBand {
				if left != 0 {
					t.Errorf("%s: band %s is off by %d Wh", bill.Number, band, left)
				}
			}
		}
		if comparison.Current != billed || len(comparison.Bills) == 0 && c.StartOn < app.Today() {
			t.Errorf("%s: the comparison has %d yen, and the bills %d", c.Label(), comparison.Current, billed)
		}
		return err
	}))
}

func TestAForecastOfSteadyUseIsTheBillAndAThinOneIsWithheld(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-12-01")
	app.Meter(c, "2026-12-14", "2026-12-19", 200)
	if f, err := usage.ForecastOf(app.Op(), c); err != nil || f.Withheld.IsZero() {
		t.Fatalf("from six days: %+v, %v", f, err)
	}
	app.Meter(c, "2026-12-05", "2026-12-13", 200)
	f, err := usage.ForecastOf(app.Op(), c)
	app.Meter(c, "2026-12-01", "2026-12-31", 200)
	app.GoTo("2027-01-02")
	app.Run("2026-12")
	if bill := app.Bill(c, "2026-12"); err != nil || f.Likely != bill.Total || f.SoFar <= 0 || f.SoFar >= f.Low || f.Low >= f.Likely || f.Likely >= f.High {
		t.Errorf("%+v against %d, %v", f, bill.Total, err)
	}
}

func TestThePreviousOccupantsUseIsNeverShown(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-21")
	app.Meter(c, "2025-11-01", "2026-11-30", 100)
	r, err := usage.Explore(app.Op(), c, usage.Month, c.StartOn)
	rows := 0
	exportErr := usage.Export{Contracts: []*contracts.Contract{c}, Span: billing.Span{To: app.Today()}, Resolution: usage.Daily}.Write(app.Op(), func(...table.Cell) error { rows++; return nil })
	if err != nil || exportErr != nil || r.Sum.Total != 48_000 || r.Earlier.Present != 0 || rows != 11 {
		t.Errorf("%+v, %d rows", r.Sum, rows)
	}
}
