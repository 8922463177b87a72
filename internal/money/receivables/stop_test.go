package receivables_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/format/zengin"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

var debitDay = testapp.Date("2027-03-25")

// atBank is a home whose February bill the bank is to take on 25 March.
func atBank(t *testing.T) (*testapp.App, *contracts.Contract, db.Bill, db.DebitBatch) {
	t.Helper()
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	return app, c, bill, app.RequestDebits(debitDay.String())
}

func stopTask(app *testapp.App) *requests.Request {
	app.T.Helper()
	r, err := requests.Load(app.Op(), app.Queue(requests.Task)[0])
	testapp.Must(app.T, err)
	return r
}

func TestPagesShowWhatTheBankWillTakeAndWhatComesBack(t *testing.T) {
	app, c, bill, batch := atBank(t)
	expect.Equal(t, "tasks at first", app.TasksSaying("stop the debit"), 0)

	lowered := app.CorrectTo(c, bill, 300)

	account := app.Account(c)
	back := bill.Total - lowered.Total
	expect.List(t, "steps", account.Steps, receivables.Step{Way: receivables.AtBank, Yen: bill.Total, On: debitDay})
	expect.Equal(t, "comes back", account.ComesBack, back)
	expect.Contains(t, "the correction's mail", app.InboxOf(c),
		"We will debit "+display.Yen(bill.Total).EN, display.Yen(back).EN+" is no longer owed")
	expect.Equal(t, "tasks", app.TasksSaying("stop the debit on 25 Mar 2027"), 1)

	app.BankAnswers(batch, zengin.Collected)
	expect.Equal(t, "credit", app.Account(c).Credit, back)
	expect.Contains(t, "the notice", app.InboxOf(c), "We collected "+display.Yen(back).EN+" too much")
	expect.Equal(t, "tasks once the bank has answered", app.TasksSaying("stop the debit"), 0)
}

func TestACorrectedBillIsNotDebitedTwice(t *testing.T) {
	app, c, bill, batch := atBank(t)

	raised := app.CorrectTo(c, bill, 500)

	increase := raised.Total - bill.Total
	expect.Equal(t, "tasks", app.TasksSaying("stop the debit"), 1)
	expect.Equal(t, "bills in a second request", app.RequestDebits("2027-03-26").Bills, 0)
	expect.List(t, "steps", app.Account(c).Steps,
		receivables.Step{Way: receivables.AtBank, Yen: bill.Total, On: debitDay},
		receivables.Step{Way: receivables.ByDebit, Yen: increase, On: testapp.Date("2027-04-30")})
	expect.Contains(t, "the mail", app.InboxOf(c), "You pay "+display.Yen(raised.Total).EN+" in all")
	app.BankAnswers(batch, zengin.Collected)
	expect.Equal(t, "the next request", app.RequestDebits("2027-04-26").Total, increase)
}

func TestABillPaidWhileAtTheBankStillShowsItsDebit(t *testing.T) {
	app, c, bill, _ := atBank(t)

	app.Pay(bill, 1)
	app.Pay(bill, bill.Total-1)

	account := app.Account(c)
	expect.List(t, "taken, and coming back", []int64{account.ToPay(), account.ComesBack}, bill.Total, bill.Total)
	expect.Equal(t, "tasks", app.TasksSaying("stop the debit"), 1)
}

func TestOnceADebitIsStoppedPagesNoLongerShowIt(t *testing.T) {
	app, c, bill, batch := atBank(t)
	app.Pay(bill, 1000)

	decide(app, stopTask(app), decisions.Approve)

	expect.List(t, "steps", app.Account(c).Steps,
		receivables.Step{Way: receivables.ByDebit, Yen: bill.Total - 1000, On: testapp.Date("2027-03-31")})
	expect.Equal(t, "requested again before the bank confirms", app.RequestDebits("2027-03-26").Bills, 0)
	app.BankAnswers(batch, zengin.StoppedByUs)
	expect.Equal(t, "requested again afterwards", app.RequestDebits("2027-03-29").Total, bill.Total-1000)
	expect.Equal(t, "notices", app.Notices(c, "called off"), 1)
}

func TestADebitThatCouldNotBeStoppedIsStillShownAndAskedForOnce(t *testing.T) {
	app, c, bill, _ := atBank(t)
	app.Pay(bill, 1000)

	decide(app, stopTask(app), decisions.Decline)
	app.Pay(bill, 1000)
	app.GoTo("2027-03-10")

	expect.Equal(t, "taken", app.Account(c).ToPay(), bill.Total)
	expect.Equal(t, "tasks", app.TasksSaying("stop the debit"), 0)
}

func TestAnotherTaskOfTheCustomersStopsNoDebit(t *testing.T) {
	app, c, bill, _ := atBank(t)
	app.Do(0, func(op *usecase.Op) error {
		return requests.AddTask(op, requests.New{CustomerID: c.CustomerID, Subject: "other"})
	})
	app.Pay(bill, bill.Total)

	decide(app, stopTask(app), decisions.Approve)

	expect.Equal(t, "taken", app.Account(c).ToPay(), bill.Total)
}

func TestADebitThatWasNotOwedCannotFailTheCustomer(t *testing.T) {
	app, c, bill, batch := atBank(t)
	app.Pay(bill, bill.Total)

	app.BankAnswers(batch, testapp.NoFunds)

	expect.Equal(t, "notices of failure", app.Notices(c, "could not collect"), 0)
	expect.Equal(t, "the next bill's fee", app.BillOnTime(c, "2027-03").Priced.Fees, 0)
}

func TestADebitOfAWrittenOffBillIsStoppedOrElseRecoversIt(t *testing.T) {
	app, c, bill, batch := atBank(t)

	app.WriteOff(bill, bill.Total)

	expect.Equal(t, "tasks", app.TasksSaying("stop the debit"), 1)
	expect.Equal(t, "comes back", app.Account(c).ComesBack, 0)
	expect.Contains(t, "the page", app.Account(c).Words().EN,
		display.Yen(bill.Total).EN+" was written off", "counts as payment")
	app.BankAnswers(batch, zengin.Collected)
	expect.Contains(t, "the notice", app.InboxOf(c),
		"The debit took "+display.Yen(bill.Total).EN+" that was written off")
	expect.Equal(t, "state", app.Status(bill), invoicing.Settled)
	expect.Equal(t, "credit", app.Account(c).Credit, 0)
	expect.Equal(t, "notices of too much", app.Notices(c, "more than you owed"), 0)
}

func TestBillsDueOnOneDayAreShownTogether(t *testing.T) {
	app, c, first := testapp.FirstBill(t, testapp.Works(billing.Debit))
	with := func(site testapp.Site) db.Bill {
		site.HeldWith = c
		_, bill := app.Billed(site)
		return bill
	}
	home := with(testapp.Home(billing.Debit))
	second := with(testapp.Works(billing.Debit))
	bySlip := with(testapp.Works(billing.Slip))

	account := app.Account(c)

	expect.List(t, "steps", account.Steps,
		receivables.Step{Way: receivables.ByDebit, Yen: first.Total + second.Total, On: testapp.Date("2027-03-23")},
		receivables.Step{Way: receivables.BySlip, Yen: bySlip.Total, On: testapp.Date("2027-03-23")},
		receivables.Step{Way: receivables.ByDebit, Yen: home.Total, On: testapp.Date("2027-03-31")})
	expect.Equal(t, "to pay", account.ToPay(), first.Total+second.Total+bySlip.Total+home.Total)
}

func TestADebitTakenAfterWeCalledItOffCollectsNothingForgiven(t *testing.T) {
	app, c, bill, batch := atBank(t)
	app.WriteOff(bill, 3000)
	decide(app, stopTask(app), decisions.Approve)

	app.BankAnswers(batch, zengin.Collected)

	now := app.Now(bill)
	expect.List(t, "open, written off and credit",
		[]int64{now.Outstanding, now.WrittenOff, app.Account(c).Credit}, 0, 3000, 3000)
	expect.Contains(t, "the notices", app.InboxOf(c),
		"The bank took the debit of "+display.Yen(bill.Total).EN, "We collected ¥3,000 too much")
	expect.Equal(t, "tasks", app.TasksSaying("though it was stopped"), 1)
}

func TestAnUnsentRefundShowsOnTheAccount(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total+500)

	refund := app.AskForRefund(c)
	expect.Contains(t, "before it is sent", lang.Sentences(app.Account(c).Sentences()...).EN,
		"A refund of ¥500 is still to be sent")
	app.Do(0, func(op *usecase.Op) error { return payments.MovePayout(op, refund.ID, payments.Done) })
	expect.Equal(t, "sentences afterwards", len(app.Account(c).Sentences()), 0)
}

func TestADebitIsToldApartIntoOwedWrittenOffAndPaid(t *testing.T) {
	app, c, bill, _ := atBank(t)

	app.Pay(bill, 700)
	app.WriteOff(bill, 3000)

	account := app.Account(c)
	expect.List(t, "comes back, and recovers", []int64{account.ComesBack, account.Recovers}, 700, 3000)
}

func TestADebitForWhatIsOwedIsNotStopped(t *testing.T) {
	app, c, _, _ := atBank(t)

	app.Pay(app.BillOnTime(c, "2027-03").Bill, 1)

	expect.Equal(t, "tasks", app.TasksSaying("stop the debit"), 0)
}
