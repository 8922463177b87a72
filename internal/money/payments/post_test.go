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

func TestASlipAboveLowVoltageIsPostedWithItsInvoice(t *testing.T) {
	app, c, works := testapp.FirstBill(t, testapp.Works(billing.Slip))
	_, home := app.Billed(testapp.Home(billing.Slip))
	_, paid := app.Billed(testapp.Home(billing.Slip))
	app.Pay(paid, paid.Total)
	app.Billed(testapp.Home(billing.Debit))
	onPaper := app.AddSite(testapp.Home(billing.Debit))
	setPaper(app, onPaper, withPaper)
	statement := app.BillOnTime(onPaper, "2027-02")

	type posted struct {
		number        string
		invoice, slip bool
	}
	var got []posted
	testapp.Must(t, payments.EachToPost(app.Op(), works.Month, func(l payments.Letter) {
		got = append(got, posted{number: l.Number, invoice: l.WithInvoice, slip: l.WithSlip})
	}))

	expect.List(t, "the post", got,
		posted{number: works.Number, invoice: true, slip: true},
		posted{number: home.Number, slip: true},
		posted{number: statement.Number, invoice: true})
	app.ExpectOnlyRole("printing", access.Billing, c, func(op *usecase.Op) error {
		return payments.EachToPost(op, works.Month, func(payments.Letter) {})
	})
}
