package changes_test

import (
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/demo"
	"mypage/internal/procedure/changes"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAFirstYearReductionIsEstimatedThenSettledOnTheBill(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("contracts", "customer_number,name,address,supply_point,plan,size,start_on\n"+
		"B,見本株式会社,札幌市中央区1,"+demo.SupplyPoint(0)+",hv-business,200,2026-11-01\n")
	c := app.At(demo.SupplyPoint(0))
	app.Meter(c, "2026-11-01", "2027-01-31", 40_000)
	app.Run("2026-11")
	estimated := estimate(app, c, "2027-01-01", 100).Yen
	expect.Equal(t, "there is an estimate", estimated > 0, true)
	expect.Equal(t, "it applies after a year", estimate(app, c, "2027-11-01", 100).Applies, false)

	agreed(app, c, forSize(c, 100, "2027-01-01"))
	app.GoTo("2027-02-02")
	app.Run("2026-12")
	app.Run("2027-01")

	// December is like November, so the two months come to about twice the estimate.
	settled := app.Bill(c, "2026-12").Priced.TaxedExtras
	if settled < estimated*19/10 || settled > estimated*21/10 {
		t.Errorf("settled %d against an estimate of %d", settled, estimated)
	}
	january := app.Bill(c, "2027-01")
	expect.Equal(t, "settled in January", january.Priced.TaxedExtras, 0)
	expect.Equal(t, "January's size", january.Inputs.Size, 100)
	app.Check()
}

func TestTheUseCaseItselfRefusesWhatTheFormWould(t *testing.T) {
	t.Parallel()
	app := testapp.Demo(t)
	c := app.Of("hotel")[0]
	unattested := forChange(c, changes.PlanChange{Plan: "hv-power"})
	locked := forChange(c, changes.PlanChange{Plan: "hv-business-tou", On: date("2027-03-31"), Attested: true})
	proper := testapp.ErrorOf(forPlan(c, "hv-power"))

	expect.Refused(t, "no attestation", tryAsk(app, c, unattested), fault.KindInvalid)
	expect.Refused(t, "a closed plan", tryAsk(app, c, forPlan(c, "hv-snow-a")), fault.KindInvalid)
	expect.Refused(t, "inside a lock", tryAsk(app, c, locked), fault.KindInvalid)
	expect.Refused(t, "read-only", app.Act(testapp.AsReader(c), proper), fault.KindForbidden)
	expect.Refused(t, "another customer", app.Act(testapp.AsHolder(app.Of("home")[0]), proper), fault.KindNotFound)
}
