package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/format/zengin"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// atBank is a home whose February bill is to be debited on 25 March.
func atBank(t *testing.T) (*testapp.App, *contracts.Contract, db.Bill, db.DebitBatch) {
	t.Helper()
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	return app, c, bill, app.RequestDebits("2027-03-25")
}

// stopDebit has staff say that the bank has stopped the debit of their only task.
func stopDebit(app *testapp.App) {
	app.T.Helper()
	testapp.Must(app.T, app.Decide(&requests.Request{Request: app.Queue(requests.Task)[0]}, decisions.Approve, ""))
}

func TestADebitOfWhatIsOwedNeedsNoExplaining(t *testing.T) {
	app, c, _, batch := atBank(t)
	told := app.InboxOf(c)
	app.BankAnswers(batch, zengin.Collected)
	expect.Equal(t, "notices", app.InboxOf(c), told)
	expect.Equal(t, "tasks", len(app.Queue(requests.Task)), 0)
}

func TestADebitThatWasNotStoppedRecoversAWriteOffAndTheRestIsCredit(t *testing.T) {
	app, c, bill, batch := atBank(t)
	app.WriteOff(bill, 500)
	app.Pay(bill, 300)

	app.BankAnswers(batch, zengin.Collected)

	expect.List(t, "written off, and credit", []int64{app.Now(bill).WrittenOff, credit(app, c)}, 0, 300)
	expect.Contains(t, "the notices", app.InboxOf(c),
		"The debit took ¥500 that was written off", "We collected ¥300 too much")
	expect.Equal(t, "tasks left", len(app.Queue(requests.Task)), 0)
}

func TestADebitTakenAfterItsStopRecoversNothingAndBringsAnApology(t *testing.T) {
	app, c, bill, batch := atBank(t)
	app.WriteOff(bill, 500)
	stopDebit(app)

	app.BankAnswers(batch, zengin.Collected)

	expect.List(t, "written off, and credit", []int64{app.Now(bill).WrittenOff, credit(app, c)}, 500, 500)
	expect.Contains(t, "the notices", app.InboxOf(c), "We are sorry", "We collected ¥500 too much")
	expect.Lacks(t, "the notices", app.InboxOf(c), "that was written off")
	expect.Equal(t, "tasks", app.TasksSaying("though it was stopped"), 1)
}

func TestAStoppedDebitIsCalledOffOnce(t *testing.T) {
	app, c, bill, batch := atBank(t)
	app.Pay(bill, 300)
	stopDebit(app)
	app.BankAnswers(batch, zengin.StoppedByUs)
	expect.Equal(t, "notices", app.Notices(c, "called off"), 1)
}

func TestTheFailureOfADebitThatShouldHaveBeenStoppedSuspendsNothing(t *testing.T) {
	app, c, bill, batch := atBank(t)
	app.Pay(bill, 300)

	app.BankAnswers(batch, testapp.NoFunds)

	expect.List(t, "the mandate", mandateStates(app, c), contracts.MandateActive)
	expect.Equal(t, "tasks to stop it", app.TasksSaying("stop the debit"), 0)
	expect.Equal(t, "the next request", app.RequestDebits("2027-03-29").Total, bill.Total-300)
}

func TestACancelledDebitGoesToACustomerWhoHasTurnedToSlips(t *testing.T) {
	app, c, bill, batch := atBank(t)
	app.ChooseSlips(c)
	app.Do(0, func(op *usecase.Op) error { return payments.CancelBatch(op, batch.ID) })
	expect.Equal(t, "whose turn", app.Now(bill).Collector, db.ByCustomer)
}

func TestAFailureHandsTheContractsOtherBillsToTheCustomer(t *testing.T) {
	app, c, _, batch := atBank(t)
	march := app.BillOnTime(c, "2027-03").Bill
	app.BankAnswers(batch, testapp.NoFunds)
	expect.Equal(t, "whose turn", app.Now(march).Collector, db.ByCustomer)
}

func TestAFailureAfterTheDueDateBearsInterestOnlyFromTheAttempt(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Debit))
	app.BankAnswers(app.RequestDebits("2027-03-30"), testapp.NoFunds)
	app.Pay(bill, bill.Total)
	expect.Equal(t, "interest", app.BillOnTime(c, "2027-03").Priced.UntaxedExtras, 0)
}

func TestAFailureAboveLowVoltageNamesNoFee(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Debit))
	app.BankAnswers(app.RequestDebits("2027-03-23"), testapp.NoFunds)
	expect.Contains(t, "the notice", app.InboxOf(c), "you will get slips.")
	app.SetDay("2027-03-24")
	expect.Equal(t, "the day after", app.Status(bill), invoicing.Overdue)
}

// cooledOffAtBank is a home whose contract is marked as cooled off while its debit is at the bank.
func cooledOffAtBank(t *testing.T) (*testapp.App, *contracts.Contract, db.Bill, db.DebitBatch) {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	c, bill := app.Billed(testapp.Home(billing.Debit))
	batch := app.RequestDebits("2027-03-25")
	runSQL(app, "UPDATE contracts SET end_reason = 'cooled_off'")
	return app, c, bill, batch
}

func TestWhatADebitTakesInExcessAfterACoolingOffIsRefunded(t *testing.T) {
	app, c, bill, batch := cooledOffAtBank(t)
	app.Pay(bill, 300)
	app.BankAnswers(batch, zengin.Collected)
	expect.List(t, "refunds", payoutAmounts(app, c), 300)
	expect.Equal(t, "notices of credit", app.Notices(c, "more than you owed"), 0)
}

func TestAFailureAfterACoolingOffAsksForNothing(t *testing.T) {
	app, c, _, batch := cooledOffAtBank(t)
	app.BankAnswers(batch, testapp.NoFunds)
	expect.Equal(t, "notices", app.Notices(c, "could not collect"), 0)
}
