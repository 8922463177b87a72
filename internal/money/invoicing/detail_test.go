package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestABillHasAReceiptOnlyOnceSomethingIsPaid(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	_, err := invoicing.Receipted(app.Op(), app.Bill(c, "2027-02"))
	expect.Refused(t, "unpaid", err, fault.KindConflict)

	payment := app.Pay(bill, 1000)

	paid, err := invoicing.Receipted(app.Op(), app.Bill(c, "2027-02"))
	testapp.Must(t, err)
	expect.List(t, "paid", paid, invoicing.Paid{On: testapp.Date("2027-03-03"), Method: payment.Method, Yen: 1000})
}

func TestACorrectedBillsDetailNamesItsReplacement(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	corrected := app.CorrectTo(c, bill, 500)
	detailOf := func(number string) invoicing.Detail {
		op := app.Op().As(testapp.AsHolder(c))
		inv, err := invoicing.Own(op, number)
		testapp.Must(t, err)
		detail, err := invoicing.DetailOf(op, inv)
		testapp.Must(t, err)
		return detail
	}

	expect.Equal(t, "the old one's replacement", detailOf(bill.Number).ReplacedBy, corrected.Number)
	expect.Equal(t, "the new one's", detailOf(corrected.Number).ReplacedBy, "")
	expect.Equal(t, "difference", detailOf(corrected.Number).Difference(), corrected.Total-bill.Total)
}
