package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func TestNothingLeavesUnderARealNameWithFictionalParticulars(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.MeterMonth(c, "2027-02", 500)
	app.Settings.Retailer.Name = "北の電力"
	on := testapp.Date("2027-03-25")

	_, run := invoicing.Run{Month: bill.Month, On: on}.Do(t.Context(), app.App, access.Operator())
	_, debits := payments.RequestDebits(t.Context(), app.App, access.Operator(), on)
	correction := app.Try(0, func(op *usecase.Op) error {
		_, err := invoicing.Correct(op, bill, lang.Same("訂正"))
		return err
	})
	post := payments.EachToPost(app.Op(), bill.Month, func(payments.Letter) {})

	for what, err := range map[string]error{"a run": run, "debits": debits, "a correction": correction, "post": post} {
		expect.Refused(t, what, err, fault.KindConflict, "retailer.invoice_number", "bank.account_number")
	}
	_, err := invoicing.Run{Month: bill.Month, On: on, DryRun: true}.Do(t.Context(), app.App, access.Operator())
	expect.Allowed(t, "a dry run", err)
}
