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

func previewingPayout(id int64, to string) func(*usecase.Op) (payments.PayoutPreview, error) {
	return func(op *usecase.Op) (payments.PayoutPreview, error) { return payments.PreviewPayout(op, id, to) }
}

func TestAWholeAccountNumberShowsOnlyToWhoeverIsAboutToSendTheRefund(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total+100)
	refund := app.AskForRefund(c)
	shown := func(to string) string {
		return testapp.MustCall(app, access.Operator(), previewingPayout(refund.ID, to)).Payee.Number
	}

	expect.Equal(t, "to send it", shown(payments.Done), "7654321")
	expect.Equal(t, "to decline it", shown(payments.Declined), "****321")
	app.Do(0, func(op *usecase.Op) error { return payments.MovePayout(op, refund.ID, payments.Done) })
	expect.Equal(t, "once it is sent", shown(payments.Done), "****321")
	app.ExpectOnlyRole("the preview", access.Billing, c, testapp.ErrorOf(previewingPayout(refund.ID, payments.Done)))
}

func TestWhoeverApprovesAWriteOffIsWarnedOfItsDebit(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Debit))
	app.RequestDebits("2027-03-23")
	app.Do(c.CustomerID, func(op *usecase.Op) error { return payments.ProposeWriteOff(op, bill.Number, 0, "回収不能") })
	proposed := app.Payouts(c)[0]

	approving := testapp.MustCall(app, access.Operator(), previewingPayout(proposed.ID, payments.Owed))
	declining := testapp.MustCall(app, access.Operator(), previewingPayout(proposed.ID, payments.Declined))

	expect.Equal(t, "warned when approving", approving.Warning.Applies(), true)
	expect.Equal(t, "warned when declining", declining.Warning.Applies(), false)
	expect.Equal(t, "the payee", approving.Payee, nil)
}
