package receivables_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/format/zengin"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

func TestOurLateDebitBringsNoMarkReminderNoticeOrInterest(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Debit))

	app.GoTo("2027-03-26")
	expect.Equal(t, "before we ask the bank", app.Status(bill), invoicing.Open)
	batch := app.RequestDebits("2027-03-30")
	app.GoTo("2027-03-29")
	expect.Equal(t, "while the bank has it", app.Status(bill), invoicing.Open)
	_, err := giveNotice(app, c)
	expect.Refused(t, "a termination notice", err, fault.KindConflict, "No bill is late")
	app.BankAnswers(batch, zengin.Collected)

	expect.Equal(t, "reminders", app.Notices(c, "overdue")+app.Notices(c, "nearly due"), 0)
	expect.Equal(t, "interest", app.BillOnTime(c, "2027-03").Priced.UntaxedExtras, 0)
}

func TestATransferWhileWeHaveNotCollectedBearsNoInterest(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Debit))
	app.SetDay("2027-04-02")
	app.Pay(bill, bill.Total)
	expect.Equal(t, "interest", app.BillOnTime(c, "2027-03").Priced.UntaxedExtras, 0)
}

func TestAFailedDebitIsLateFromItsDayOrTheDueDateIfThatIsLater(t *testing.T) {
	for debitDay, lastDay := range map[string]string{"2027-03-10": "2027-03-23", "2027-03-30": "2027-03-30"} {
		t.Run(debitDay, func(t *testing.T) {
			app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Debit))
			app.BankAnswers(app.RequestDebits(debitDay), testapp.NoFunds)

			app.SetDay(lastDay)
			expect.Equal(t, "on the last day", app.Status(bill), invoicing.Open)
			expect.Contains(t, "the page", app.Account(c).Words().EN, "with the slip by")
			app.SetDay((testapp.Date(lastDay) + 1).String())
			expect.Equal(t, "the day after", app.Status(bill), invoicing.Overdue)
			expect.Contains(t, "the page", app.Account(c).Words().EN, "Overdue since")
		})
	}
}

func TestABillHandedToTheCustomerOnceDueGetsTheTimeOfANewOne(t *testing.T) {
	for day, due := range map[string]string{
		"2027-03-30": "2027-03-31",
		"2027-03-31": "2027-04-30",
		"2027-04-10": "2027-05-31",
	} {
		t.Run(day, func(t *testing.T) {
			app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
			app.SetDay(day)

			app.ChooseSlips(c)

			expect.Equal(t, "due", dueOn(app, bill), due)
			expect.Equal(t, "notices", app.Notices(c, "now paid another way"), 1)
		})
	}
}

func TestABillAtTheBankStaysOursUntilTheBankAnswers(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	batch := app.RequestDebits("2027-04-05")
	app.ChooseSlips(c)
	app.SetDay("2027-04-02")
	expect.Equal(t, "state", app.Status(bill), invoicing.Open)

	app.BankAnswers(batch, zengin.StoppedByUs)
	expect.Equal(t, "due", dueOn(app, bill), "2027-05-31")
}

func TestABillWhoseMandateWaitsOnUsIsNeverLate(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Card))
	expect.Equal(t, "with nothing registered", app.Now(bill).Collector, db.ByCustomer)
	app.SetDay("2027-03-31")
	mandate := app.RegisterAccount(c)

	app.GoTo("2027-04-20")
	expect.Equal(t, "state", app.Status(bill), invoicing.Open)
	expect.List(t, "the page", app.Account(c).Steps,
		receivables.Step{Way: receivables.OnceRegistered, Yen: bill.Total, On: testapp.Date("2027-03-31")})

	decide(app, mandate, decisions.Approve)
	expect.Equal(t, "debited once it is confirmed", app.RequestDebits("2027-04-26").Total, bill.Total)
}

func TestAMandateThatComesToNothingHandsItsBillsBack(t *testing.T) {
	for how, end := range map[string]func(*testapp.App, *requests.Request){
		"declined":        func(app *testapp.App, r *requests.Request) { decide(app, r, decisions.Decline) },
		"asked for again": func(app *testapp.App, r *requests.Request) { decide(app, r, decisions.AskMore) },
		"withdrawn":       func(app *testapp.App, r *requests.Request) { testapp.Must(app.T, app.Withdraw(r)) },
	} {
		t.Run(how, func(t *testing.T) {
			app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Card))
			mandate := app.RegisterAccount(c)
			app.SetDay("2027-04-20")

			end(app, mandate)

			expect.List(t, "the page", app.Account(c).Steps,
				receivables.Step{Way: receivables.BySlip, Yen: bill.Total, On: testapp.Date("2027-05-31")})
			expect.Equal(t, "asks to register", app.Notices(c, "Please register"), 1)
		})
	}
}

func TestRegisteringDoesNotExcuseABillThatIsLateAlready(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Card))
	app.SetDay("2027-04-01")

	decide(app, app.RegisterAccount(c), decisions.Approve)

	expect.Equal(t, "state", app.Status(bill), invoicing.Overdue)
	expect.Equal(t, "bills debited", app.RequestDebits("2027-04-26").Bills, 0)
}

func TestReceivablesThatComeBackFromAPartnerAreNotLateAtOnce(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.Contract.AssignedTo = "提携社"
	app, c, bill := testapp.FirstBill(t, site)
	app.SetDay("2027-04-10")
	expect.Equal(t, "while the partner has it", app.Status(bill), invoicing.Open)

	ours := app.Reload(c).Contract
	ours.AssignedTo = ""
	app.Do(c.CustomerID, func(op *usecase.Op) error { return changes.Configure(op, c.ID, ours) })

	expect.Equal(t, "due", dueOn(app, bill), "2027-05-31")
}

func TestATerminationNoticeGoesWithItsArrearsHoweverTheyGo(t *testing.T) {
	for how, clear := range map[string]func(*testapp.App, *contracts.Contract, db.Bill){
		"paid":        func(app *testapp.App, _ *contracts.Contract, b db.Bill) { app.Pay(b, 1000) },
		"written off": func(app *testapp.App, _ *contracts.Contract, b db.Bill) { app.WriteOff(b, 1000) },
		"corrected":   func(app *testapp.App, c *contracts.Contract, b db.Bill) { app.CorrectTo(c, b, 300) },
	} {
		t.Run(how, func(t *testing.T) {
			app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
			app.SetDay("2027-04-01")
			notice, err := giveNotice(app, c)
			testapp.Must(t, err)
			app.Pay(bill, bill.Total-1000)
			expect.Equal(t, "with 1,000 yen left", app.StateOf(notice), requests.Waiting)

			clear(app, c, bill)

			expect.Equal(t, "with none", app.StateOf(notice), requests.Withdrawn)
		})
	}
}

func TestAnIncreaseIsNoGroundForTerminationUntilItIsDue(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total)
	app.SetDay("2027-04-10")
	raised := app.CorrectTo(c, bill, 500)

	app.GoTo("2027-05-31")
	expect.Equal(t, "state on its due date", app.Status(raised), invoicing.PartPaid)
	_, err := giveNotice(app, c)
	expect.Refused(t, "a notice then", err, fault.KindConflict)

	app.SetDay("2027-06-01")
	notice, err := giveNotice(app, c)
	testapp.Must(t, err)
	expect.Contains(t, "a notice the day after", app.FactsOf(notice), display.Yen(raised.Total-bill.Total).EN)
}
