package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/zengin"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

const surplus = 5503

// short is a site whose overpayment was refunded and then reversed. Its February bill has since been paid.
func short(t *testing.T, site testapp.Site) (*testapp.App, *contracts.Contract, db.Bill) {
	t.Helper()
	app, c, bill := testapp.FirstBill(t, site)
	p := app.Pay(bill, bill.Total+surplus)
	app.Refund(c)
	app.Reverse(p)
	app.Pay(bill, bill.Total)
	return app, c, bill
}

func TestAShortfallIsShownUntilTheNextBill(t *testing.T) {
	app, c, february := short(t, testapp.Home(billing.Debit))

	expect.Equal(t, "the bill that the new payment named", app.Status(february), invoicing.Settled)
	expect.Equal(t, "to pay", app.Account(c).ToPay(), surplus)
	expect.Contains(t, "the notice", app.InboxOf(c), "¥5,503 is a shortfall")
	debts, err := payments.Arrears(app.Op(), 0)
	testapp.Must(t, err)
	customer := app.CustomerOf(c)
	expect.List(t, "staff's list", debts.Shortfalls,
		db.ShortfallsRow{ID: c.CustomerID, Number: customer.Number, Name: customer.Name, Amount: surplus})
	expect.Equal(t, "tasks to hold a refund", app.TasksSaying("Decline the refund"), 0)
	app.GoTo("2027-03-20")
	expect.Equal(t, "bills before the next run", len(app.Account(c).Bills), 0)
}

func TestAShortfallIsCollectedWithTheNextBill(t *testing.T) {
	app, c, _ := short(t, testapp.Home(billing.Debit))

	march := app.BillOnTime(c, "2027-03")

	expect.Equal(t, "it is no part of the total, or of the tax", march.Priced.Total,
		march.Priced.Charge+march.Priced.Surcharge)
	expect.Contains(t, "its mail", app.InboxOf(c), "Shortfall carried over: +¥5,503")
	batch := app.RequestDebits("2027-04-26")
	expect.Equal(t, "the debit", batch.Total, march.Total+surplus)
	app.BankAnswers(batch, zengin.Collected)
	expect.Equal(t, "balance", app.Balance(c), 0)
	expect.Equal(t, "carried onto the bill after", app.BillOnTime(c, "2027-04").Carried, 0)
}

func TestACarriedShortfallFollowsACorrectionAndAges(t *testing.T) {
	app, c, _ := short(t, testapp.Home(billing.Slip))
	march := app.BillOnTime(c, "2027-03").Bill

	corrected := app.CorrectTo(c, march, 300)

	expect.Equal(t, "outstanding", corrected.Outstanding, corrected.Total+surplus)
	app.SetDay("2027-05-01")
	debts, err := payments.Arrears(app.Op(), 0)
	testapp.Must(t, err)
	expect.Equal(t, "a day late", debts.Ages[0].Yen, corrected.Total+surplus)
	expect.Equal(t, "shortfalls left", len(debts.Shortfalls), 0)
}

func TestMoneyThatComesFirstMeetsAShortfall(t *testing.T) {
	app, c, _ := short(t, testapp.Home(billing.Slip))
	app.PayIn(c, surplus+7)
	expect.Equal(t, "credit", credit(app, c), 7)
	expect.Equal(t, "carried", app.BillOnTime(c, "2027-03").Carried, 0)
}

func TestTheShortfallOfOneWhoHasLeftIsInvoicedOnItsOwn(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.End = "2027-03-01"
	app, c, _ := short(t, site)

	app.GoTo("2027-03-04")
	app.GoTo("2027-03-05")

	account := app.Account(c)
	expect.Equal(t, "invoices", len(account.Bills), 1)
	expect.Equal(t, "dues", testapp.Dues(ledger.OpenDues(account.Bills[0])), "5503 on 2027-04-30")
	expect.Equal(t, "on no bill", account.Shortfall, 0)
}

func TestAShortfallWaitsForAFinalBillThatIsStillToCome(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.End = "2027-03-02"
	app, c, _ := short(t, site)
	app.GoTo("2027-03-04")
	expect.Equal(t, "invoices", len(app.Account(c).Bills), 0)
	expect.Equal(t, "carried onto the final bill", app.BillOnTime(c, "2027-03").Carried, surplus)
}

func TestStaffAreToldNotToSendARefundWhoseMoneyHasGoneBack(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	p := app.Pay(bill, bill.Total+surplus)
	refund := app.AskForRefund(c)

	app.Reverse(p)
	expect.Equal(t, "tasks", app.TasksSaying("Decline the refund"), 1)

	app.Do(0, func(op *usecase.Op) error { return payments.MovePayout(op, refund.ID, payments.Declined) })
	expect.Equal(t, "to pay", app.Account(c).ToPay(), bill.Total)
}
