package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestTheArrearsListNamesTheDebtorAndCountsTheDays(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.SetDay("2027-04-10")

	list, err := payments.ListArrears(app.Op(), 0)

	testapp.Must(t, err)
	expect.List(t, "late", list.Late, payments.OverdueBill{
		CustomerID:   c.CustomerID,
		CustomerName: app.CustomerOf(c).Name,
		Number:       bill.Number,
		DaysOverdue:  10,
		Yen:          bill.Total,
	})
	expect.List(t, "uncollected", list.Uncollected)
}
