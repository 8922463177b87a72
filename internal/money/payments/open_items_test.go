package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestOpenItemsSayWhatEachPayoutNeedsNext(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	large := app.Settings.Policy.SecondApproverAbove + 1
	app.Pay(bill, bill.Total+large+100)
	for _, yen := range []int64{100, large} {
		app.Do(0, func(op *usecase.Op) error { return payments.OweRefund(op, c.CustomerID, yen) })
	}
	stray := app.Receive(payments.Incoming{Amount: 77, PaidOn: app.Today(), Payer: "ダレカ"})

	items := testapp.MustCall(app, access.Operator(), payments.ListOpenItems)

	expect.List(t, "unmatched", items.Unmatched,
		payments.Arrival{ID: stray.ID, PaidOn: app.Today(), Yen: 77, Payer: "ダレカ"})
	expect.Equal(t, "the small refund's next state", items.Payouts[0].Next, payments.Done)
	expect.Equal(t, "it needs an account first", items.Payouts[0].NeedsAccount, true)
	expect.Equal(t, "the large refund's next state", items.Payouts[1].Next, payments.Owed)
	expect.Equal(t, "its approval needs an account", items.Payouts[1].NeedsAccount, false)
	app.ExpectOnlyRole("the list", access.Billing, c, testapp.ErrorOf(payments.ListOpenItems))
}
