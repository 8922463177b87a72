package changes_test

import (
	"cmp"
	"fmt"
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func forBoth(c *contracts.Contract, plan string, size contracts.SizeAsked) ask {
	return forChange(c, changes.PlanChange{Plan: plan, Size: size, Attested: true})
}

func forSized(c *contracts.Contract, size contracts.SizeAsked) ask {
	return func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestSize(op, c.ID, changes.SizeChange{
			SizeAsked: size,
			On:        date("2027-01-01"),
			Attested:  true,
		})
	}
}

func figures(all ...int64) (kw []decimal.Decimal) {
	for _, figure := range all {
		kw = append(kw, decimal.NewFromInt(figure))
	}
	return kw
}

func TestPlanAndSizeChangeTogetherAcross500kWAndAcrossAVoltage(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		from testapp.Site
		to   billing.Service
	}{
		{
			from: testapp.Site{Plan: "hv-standby-b-small", Size: 400},
			to:   billing.Service{Plan: "hv-standby-b-large", Size: 600},
		},
		{
			from: testapp.Site{Plan: "hv-business", Size: 1900},
			to:   billing.Service{Plan: "ehv30-business-a", Size: 2500},
		},
		{
			from: testapp.Site{Plan: "ehv30-power-a", Size: 9000},
			to:   billing.Service{Plan: "ehv60-power-a", Size: 12000},
		},
		{
			from: testapp.Site{Plan: "hv-temp-power-small", Size: 400, End: "2027-06-01"},
			to:   billing.Service{Plan: "hv-temp-power-large", Size: 500},
		},
	} {
		app := testapp.New(t)
		site := app.AddSite(c.from)
		expect.Invalid(t, c.to.Plan+" at the old size", tryAsk(app, site, forPlan(site, c.to.Plan)), "plan")

		r := agreed(app, site, forBoth(site, c.to.Plan, contracts.SizeAsked{Size: c.to.Size}))

		expect.Date(t, c.to.Plan+" from", r.EffectiveOn, "2027-01-01")
		expect.Equal(t, c.to.Plan+": December", serviceOn(app, site, "2026-12-31").Size, c.from.Size)
		expect.Equal(t, c.to.Plan+": January's bill", app.BillOnTime(site, "2027-01").Inputs.Service, c.to)
	}
}

func TestAVoltageClassChangesOnlyOnAReadingDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business"})
	early := changes.PlanChange{
		Plan:     "ehv30-business-a",
		Size:     contracts.SizeAsked{Size: 2500},
		On:       date("2026-12-25"),
		Reason:   "増産",
		Attested: true,
	}
	expect.Invalid(t, "in mid-period", tryAsk(app, c, forChange(c, early)), "on", "1 Jan 2027")
}

func TestASizeFromAMainBreakerKeepsItsWorking(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "lv-standard-c", Size: 8})
	breaker := contracts.SizeBasis{Breaker: billing.Breaker{Amperes: 60, Wiring: billing.SinglePhase200}}
	expect.Invalid(t, "with another figure",
		tryAsk(app, c, forSized(c, contracts.SizeAsked{Size: 10, Basis: breaker})), "size", "12 kVA")
	unwired := contracts.SizeBasis{Breaker: billing.Breaker{Amperes: 60}}
	expect.Invalid(t, "with no wiring", tryAsk(app, c, forSized(c, contracts.SizeAsked{Basis: unwired})), "wiring")

	agreed(app, c, forSized(c, contracts.SizeAsked{Basis: breaker}))
	app.GoTo("2027-01-01")

	expect.Contains(t, "working", app.Reload(c).Working(app.Today()).EN, "60 A × 200 V ÷ 1,000 = 12")
	expect.Contains(t, "document", app.Shelved(c, "Confirmation of the change"), "その算定: 主開閉器 60 A × 200 V")
	expect.Equal(t, "January's bill", app.BillOnTime(c, "2027-01").Inputs.Size, 12)
}

func TestUnder500kWASnowOrNightSizeFollowsItsEquipment(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	equipment := func(heating, receiving int64) contracts.SizeBasis {
		return contracts.SizeBasis{Equipment: billing.Equipment{
			Heating:    decimal.NewFromInt(heating),
			ForHeating: decimal.NewFromInt(receiving),
		}}
	}
	for _, plan := range []string{"hv-snow-a", "hv-night-b"} {
		c := app.AddSite(testapp.Site{Plan: plan})
		expect.Invalid(t, "another figure",
			tryAsk(app, c, forSized(c, contracts.SizeAsked{Size: 300, Basis: equipment(300, 250)})), "size", "250 kW")
		expect.Invalid(t, "no receiving equipment",
			tryAsk(app, c, forSized(c, contracts.SizeAsked{Basis: equipment(300, 0)})), "for_heating")
		expect.Allowed(t, "agreed, from 500 kW",
			tryAsk(app, c, forSized(c, contracts.SizeAsked{Size: 520, Basis: equipment(600, 550)})))
		expect.Invalid(t, "agreed below it",
			tryAsk(app, c, forSized(c, contracts.SizeAsked{Size: 499, Basis: equipment(600, 550)})), "size")

		bare := asked(app, c, forSize(c, 300, "2027-01-01"))
		expect.Invalid(t, "agreeing a bare figure with no reason", app.Decide(bare, decisions.Approve, ""), "words")
		testapp.Must(t, app.Withdraw(bare))

		r := agreed(app, c, forSized(c, contracts.SizeAsked{Basis: equipment(300, 250)}))
		expect.Equal(t, "an exception", r.IsException, false)
		expect.Equal(t, "size", serviceOn(app, c, "2027-01-01").Size, 250)
	}
}

func TestAStandbySizeFollowsItsGeneratorsAndIsNotBelowTheLargest(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	plant := contracts.SizeBasis{Generators: billing.Generators{Units: figures(300, 400)}}
	for size, exception := range map[int64]bool{0: false, 400: false, 399: true} {
		c := app.AddSite(testapp.Site{Plan: "hv-standby-a"})
		r := agreed(app, c, forSized(c, contracts.SizeAsked{Size: size, Basis: plant}))
		expect.Equal(t, fmt.Sprint("an exception at ", size), r.IsException, exception)
		expect.Equal(t, "size", serviceOn(app, c, "2027-01-01").Size, cmp.Or(size, 700))
	}
}

func TestAnotherVoltageIsAnExceptionThatNeedsItsReason(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "ehv30-power-a", Size: 9000})
	expect.Invalid(t, "with none", tryAsk(app, c, forSize(c, 11000, "2027-01-01")), "size", "tell us why")

	why := contracts.SizeBasis{VoltageReason: "受電設備を替えられない"}
	r := agreed(app, c, forSized(c, contracts.SizeAsked{Size: 11000, Basis: why}))

	expect.Equal(t, "an exception", r.IsException, true)
	expect.Contains(t, "document", app.Shelved(c, "Explanation before the change"), "電圧・周波数: 30,000 V")
	expect.Equal(t, "January's bill", app.BillOnTime(c, "2027-01").Inputs.Size, 11000)
}

func TestASizeBeforeAChangeOfPlanSaysWhatThatChangeMakesOfIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const afterwards = "After your change of plan"
	resized := app.AddSite(testapp.Site{})
	converted := app.AddSite(testapp.Site{Size: 60})
	kept := app.AddSite(testapp.Site{})
	agreed(app, resized, forBoth(resized, "lv-flat", contracts.SizeAsked{Size: 50}))
	asked(app, converted, forPlan(converted, "lv-standard-c"))
	asked(app, kept, forPlan(kept, "lv-flat"))
	factsOfSize := func(c *contracts.Contract) string {
		return app.FactsOf(asked(app, c, forSize(c, 40, "2027-01-01")))
	}

	expect.Contains(t, "with a size of its own", factsOfSize(resized), afterwards+": From 1 Apr 2027", "at 50 A")
	expect.Contains(t, "in another unit", factsOfSize(converted), afterwards, "at 6 kVA")
	expect.Lacks(t, "with neither", factsOfSize(kept), afterwards)
}

func TestAReductionThatComesWithAChangeOfPlanIsSettledLikeAnyOther(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := youngOffice(app)

	r := agreed(app, c, forBoth(c, "hv-power", contracts.SizeAsked{Size: 100}))
	app.GoTo("2027-01-04")
	app.Run("2026-12")

	expect.Contains(t, "the estimate, from November", app.FactsOf(r), "109,436")
	// For 100 kW and 58,560 kWh: 539,090.40 + 1,495,036.80 as temporary supply,
	// less 449,242 + 1,363,862.40, each cut to a yen.
	expect.Equal(t, "settled", app.Bill(c, "2026-12").Priced.TaxedExtras, 221_023)
	expect.Equal(t, "January's size", serviceOn(app, c, "2027-01-01").Size, 100)
}

func TestOnlyPlansOfAnotherClassThatCanBeHadAreListedAtOtherVoltages(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	var plans []string
	for _, o := range changes.AtOtherVoltages(app.Op(), app.AddSite(testapp.Site{Plan: "hv-business"})) {
		plans = append(plans, o.Plan.ID)
	}
	listed := fmt.Sprint(plans)
	expect.Contains(t, "an office's", listed, "ehv30-business-a", "lv-power")
	expect.Lacks(t, "an office's", listed, "hv-", "reserve", "temp")
}

func TestASizeLapsesWhenThePlanThatItRestedOnIsWithdrawnAndThePreviewNamesIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Size: 60})
	plan := asked(app, c, forPlan(c, "lv-standard-c"))
	size := agreed(app, c, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestSize(op, c.ID, changes.SizeChange{
			SizeAsked: contracts.SizeAsked{Size: 40},
			Unit:      billing.KVA,
			On:        date("2027-05-01"),
			Attested:  true,
		})
	})

	lapsed := testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) ([]lang.Text, error) {
		return decisions.WithdrawWith(op, plan, "")
	})

	expect.List(t, "named", lapsed, size.Cite())
	expect.Equal(t, "May", serviceOn(app, c, "2027-05-01"), billing.Service{Plan: "lv-standard-b", Size: 60})
}

func TestOnlyAPlanThatAllowsItTakesAMeasuredSize(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home, office := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{Plan: "hv-business"})
	measured := contracts.SizeAsked{Measured: true}
	expect.Allowed(t, "high voltage", tryAsk(app, office, forBoth(office, "hv-power", measured)))
	expect.Invalid(t, "a home", tryAsk(app, home, forBoth(home, "lv-flat", measured)), "size")
}
