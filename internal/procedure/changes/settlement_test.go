package changes_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/demo"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/lang"
)

func TestAFirstYearReductionIsEstimatedThenSettledOnTheBill(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("contracts", "customer_number,name,address,supply_point,plan,size,start_on\nB,見本株式会社,札幌市中央区1,"+demo.SupplyPoint(0)+",hv-business,200,2026-11-01\n")
	c := app.At(demo.SupplyPoint(0))
	app.Meter(c, "2026-11-01", "2027-01-31", 40_000)
	app.Run("2026-11")
	estimate, err := changes.EstimateSettlement(app.Op(), c, testapp.Date("2027-01-01"), 100)
	afterAYear, laterErr := changes.EstimateSettlement(app.Op(), c, testapp.Date("2027-11-01"), 100)
	if testapp.Must(t, err, laterErr); estimate.Yen <= 0 || afterAYear.Applies {
		t.Fatalf("%+v, and after a year %+v", estimate, afterAYear)
	}
	app.Do(c.CustomerID, func(op *usecase.Op) error {
		r, err := changes.RequestSize(op, c.ID, changes.SizeChange{SizeAsked: contracts.SizeAsked{Size: 100}, On: testapp.Date("2027-01-01"), Attested: true})
		if err != nil {
			return err
		}
		return changes.Approve(op, r, lang.Text{})
	})
	app.GoTo("2027-02-02")
	app.Run("2026-12")
	app.Run("2027-01")
	// December is like November, so the two months come to about twice the estimate.
	settled, january := app.Bill(c, "2026-12").Priced.TaxedExtras, app.Bill(c, "2027-01")
	if app.Check(); settled < estimate.Yen*19/10 || settled > estimate.Yen*21/10 || january.Priced.TaxedExtras != 0 || january.Inputs.Size != 100 {
		t.Errorf("settled %d against an estimate of %d; January: %+v", settled, estimate.Yen, january.Inputs.Service)
	}
}

func TestTheUseCaseItselfRefusesWhatTheFormWould(t *testing.T) {
	t.Parallel()
	app := testapp.Demo(t)
	c, other := app.Of("hotel")[0], app.Of("home")[0]
	for name, try := range map[string]struct {
		actor  access.Actor
		change changes.PlanChange
		want   fault.Kind
	}{
		"no attestation":   {access.Actor{Kind: access.Customer, CustomerID: c.CustomerID}, changes.PlanChange{Plan: "hv-power"}, fault.KindInvalid},
		"a closed plan":    {access.Actor{Kind: access.Customer, CustomerID: c.CustomerID}, changes.PlanChange{Plan: "hv-snow-a", Attested: true}, fault.KindInvalid},
		"inside a lock":    {access.Actor{Kind: access.Customer, CustomerID: c.CustomerID}, changes.PlanChange{Plan: "hv-business-tou", On: testapp.Date("2027-03-31"), Attested: true}, fault.KindInvalid},
		"read-only":        {access.Actor{Kind: access.Customer, CustomerID: c.CustomerID, ReadOnly: true}, changes.PlanChange{Plan: "hv-power", Attested: true}, fault.KindForbidden},
		"another customer": {access.Actor{Kind: access.Customer, CustomerID: other.CustomerID}, changes.PlanChange{Plan: "hv-power", Attested: true}, fault.KindNotFound},
	} {
		if err := app.Write(t.Context(), try.actor, func(op *usecase.Op) error {
			_, err := changes.RequestPlan(op, c.ID, try.change)
			return err
		}); !fault.Is(err, try.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
