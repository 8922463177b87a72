package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAMonthsOverviewCountsItsOwnHoldsAndPointsToOthers(t *testing.T) {
	app, _, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	unmetered := app.AddSite(testapp.Home(billing.Slip))
	app.Run("2027-02")
	app.SetDay("2027-04-03")
	app.Run("2027-03")
	overviewOf := func(op *usecase.Op) (invoicing.MonthOverview, error) {
		return invoicing.OverviewOf(op, february.Month)
	}

	overview := testapp.MustCall(app, access.Operator(), overviewOf)

	expect.Equal(t, "bills", overview.Bills, 1)
	expect.Equal(t, "yen", overview.Yen, february.Total)
	expect.Equal(t, "held", overview.Held, 1)
	expect.Equal(t, "the held site", overview.Holds[0].SupplyPoint, unmetered.SupplyPoint)
	expect.List(t, "other months", overview.HeldElsewhere, invoicing.HeldMonth{Month: february.Month + 1, Held: 2})
	app.ExpectOnlyRole("the overview", access.Billing, unmetered, testapp.ErrorOf(overviewOf))
}
