package prices_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/supply/prices"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestTheLatestSurchargeIsThatOfTheLastMonthWithPrices(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("prices", "month,class,adjustment,subsidy,surcharge\n2031-05,low,0,0,4.12\n2031-04,low,0,0,3.98\n")

	surcharge := testapp.MustCall(app, access.Operator(), prices.LatestSurcharge)

	expect.Equal(t, "the surcharge", surcharge.String(), "4.12")
}
