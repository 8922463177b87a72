package prices_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/prices"
	"mypage/internal/testapp"
)

func TestOnlyBillingStaffWorkOutUnitPrices(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectForbiddenBelow(access.Billing, c, testapp.Acts{
		"the latest surcharge": testapp.ErrorOf(prices.LatestSurcharge),
		"approving": func(op *usecase.Op) error {
			_, err := prices.Approve(op, prices.Entry{})
			return err
		},
	})
}
