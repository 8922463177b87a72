package accounting_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/testapp"
	"mypage/internal/text/display"
	"mypage/store/db"
)

// forgetDues leaves every bill due at once on the day of its terms, as an old database has them.
func forgetDues(app *testapp.App) {
	app.T.Helper()
	tamper(app, "bills", "UPDATE bills SET dues = ''")
}

func TestABillIssuedLateWithNoExtraTimeIsNotedWhileTheCustomerOwesIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Slip))
	app.MeterMonth(c, "2027-02", testapp.UsualLoad)
	app.SetDay("2027-04-05")
	app.Run("2027-02")
	bill := app.Bill(c, "2027-02").Bill
	expectLines(app, "with its extra time")

	forgetDues(app)
	expectLines(app, "without it", "note: bill 202702-0000001, issued on 2027-04-05, fell due on 2027-03-31, but "+
		display.Int(bill.Total)+" yen of it should fall due on 2027-05-31")

	handTo(app, bill, db.ByUs)
	expectLines(app, "if it is ours to collect")

	handTo(app, bill, db.ByCustomer)
	app.Pay(bill, bill.Total)
	expectLines(app, "once it is paid, as it bears no interest")
}

func TestAnIncreaseThatFellDueTooSoonIsAWrongUnlessAPartnerCollects(t *testing.T) {
	app, c, bill := billed(t, testapp.Home(billing.Slip))
	app.SetDay("2027-04-10")
	raised := app.CorrectTo(c, bill, 500)
	wrong := "wronged: bill 202702-0000002, issued on 2027-04-10, fell due on 2027-03-31, but " +
		display.Int(raised.Total-bill.Total) + " yen of it should fall due on 2027-05-31"

	forgetDues(app)
	expectLines(app, "the customer's to send", wrong)
	handTo(app, raised, db.ByUs)
	expectLines(app, "ours to collect", wrong)
	handTo(app, raised, db.ByPartner)
	expectLines(app, "a partner's")
}

func TestAPaidIncreaseIsAWrongOnlyIfItCouldBearInterest(t *testing.T) {
	t.Parallel()
	for what, test := range map[string]struct {
		way    billing.Payment
		paidOn string
		want   []string
	}{
		"sent on the due date": {way: billing.Slip, paidOn: "2027-03-23"},
		"sent the day after": {
			way:    billing.Slip,
			paidOn: "2027-03-24",
			want:   []string{"wronged: bill 202702-0000002, issued on 2027-03-10"},
		},
		"ours to collect": {way: billing.Debit, paidOn: "2027-03-24"},
	} {
		t.Run(what, func(t *testing.T) {
			app, c, bill := billed(t, testapp.Works(test.way))
			app.SetDay("2027-03-10")
			raised := app.CorrectTo(c, bill, 500)
			app.SetDay(test.paidOn)
			app.Pay(raised, raised.Total)

			forgetDues(app)

			expectLines(app, "lines", test.want...)
		})
	}
}

func TestCorrectingABillAgainEndsTheWrongOfItsDueDate(t *testing.T) {
	app, c, bill := billed(t, testapp.Works(billing.Slip))
	app.SetDay("2027-03-24")
	raised := app.CorrectTo(c, bill, 500)
	app.Pay(raised, 1000)
	forgetDues(app)
	expectLines(app, "before", "wronged: bill 202702-0000002")

	app.CorrectTo(c, app.Now(raised), 300)
	expectLines(app, "after")
}
