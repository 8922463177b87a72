package prices_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/prices"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestOnlyBillingStaffStoreAMonthsFigures(t *testing.T) {
	t.Parallel()
	app := withMarket(t)
	c := app.AddSite(testapp.Site{})

	for name, act := range map[string]func(*usecase.Op) error{
		"approving": approving(reported()),
		"setting unit prices": func(op *usecase.Op) error {
			_, _, err := prices.Set(op, db.MonthlyPrice{Month: february, Class: billing.Low})
			return err
		},
		"setting a power factor": func(op *usecase.Op) error {
			_, err := prices.SetPowerFactor(op, c.SupplyPoint, february, 90)
			return err
		},
	} {
		app.ExpectOnlyRole(name, access.Billing, c, act)
		expect.Refused(t, name+" by a visitor", app.Preview(testapp.AsVisitor(), act), fault.KindForbidden)
	}
}
