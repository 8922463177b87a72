package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAnUnmatchedPaymentIsReversedWithItsReasonAndThenMatchesNothing(t *testing.T) {
	app, _, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	p := app.Receive(payments.Incoming{Amount: 700, PaidOn: app.Today()})
	app.SetDay("2027-03-05")

	app.Reverse(p)

	p, err := app.Op().Q.Payment(t.Context(), p.ID)
	testapp.Must(t, err)
	expect.List(t, "day and reason", []string{p.ReversedOn.String(), p.Note}, "2027-03-05", "組戻し")
	expect.Equal(t, "audited", app.Audited(0, "payment.reverse"), 1)
	match := func(op *usecase.Op) error { return payments.Match(op, p.ID, bill.Number) }
	expect.Refused(t, "matching", app.Try(0, match), fault.KindConflict, "already been reversed")
}

func TestARefundIsNotHeldForTheReversalOfOtherMoney(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	first := app.Pay(bill, bill.Total)
	app.Pay(bill, 700)
	app.AskForRefund(c)

	app.Reverse(first)

	expect.Equal(t, "shortfall", app.Account(c).Shortfall, 0)
	expect.Equal(t, "tasks", app.TasksSaying("Decline the refund"), 0)
}
