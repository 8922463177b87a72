package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/format/table"
	"mypage/internal/format/zengin"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

func TestADebitTakesWhatIsOutstandingAndTellsTheCustomer(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.Pay(bill, 1000)

	batch := app.RequestDebits("2027-03-25")

	expect.Equal(t, "bills and yen", [2]int64{batch.Bills, batch.Total}, [2]int64{1, bill.Total - 1000})
	expect.Contains(t, "the mail", app.MailTo(app.CustomerOf(c).Email)[0],
		display.Yen(bill.Total-1000).JA+"を、2027年3月25日")
	expect.Equal(t, "audited", app.Audited(0, "debit.request"), 1)
	expect.Equal(t, "the result", app.BankAnswers(batch, zengin.Collected),
		payments.Result{Collected: 1, Yen: bill.Total - 1000})
	expect.Equal(t, "state", app.Status(bill), invoicing.Settled)
	expect.Equal(t, "notices of too much", app.Notices(c, "more than you owed"), 0)
}

func TestADebitDayIsABankDayFromToday(t *testing.T) {
	app, _, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	request := func(actor access.Actor, on string) error {
		_, err := payments.RequestDebits(t.Context(), app.App, actor, testapp.Date(on))
		return err
	}
	expect.Invalid(t, "yesterday", request(access.Operator(), "2027-03-02"), "on", "has passed")
	expect.Invalid(t, "a Saturday", request(access.Operator(), "2027-03-06"), "on", "2027-03-08")
	expect.Refused(t, "by support", request(testapp.AsStaff(access.Support, nil), "2027-03-25"), fault.KindForbidden)
	expect.Equal(t, "bills for today", app.RequestDebits("2027-03-03").Bills, 1)

	app.Settings.Bank.ConsignorCode = ""
	expect.Refused(t, "with no consignor", request(access.Operator(), "2027-03-25"), fault.KindConflict, "[bank]")
}

func TestADebitRequestWarnsOfBillsThatItCollectsLate(t *testing.T) {
	for on, want := range map[string]string{
		"2027-03-23": "",
		"2027-03-24": "1 bill(s) will be collected after their due date",
	} {
		t.Run(on, func(t *testing.T) {
			app, _, _ := testapp.FirstBill(t, testapp.Works(billing.Debit))
			warning, err := payments.PastDueWarning(app.Op(), app.RequestDebits(on))
			testapp.Must(t, err)
			expect.Equal(t, "no warning", warning.IsZero(), want == "")
			expect.Contains(t, "the warning", warning.EN, want)
		})
	}
}

func TestOnlyDebitBillsOfOursAreRequested(t *testing.T) {
	app, _, debit := testapp.FirstBill(t, testapp.Home(billing.Debit))
	assigned := testapp.Home(billing.Debit)
	assigned.Contract.AssignedTo = "提携社"
	for _, site := range []testapp.Site{testapp.Home(billing.Slip), testapp.Home(billing.Card), assigned} {
		app.Billed(site)
	}
	batch := app.RequestDebits("2027-03-25")
	expect.Equal(t, "bills and yen", [2]int64{batch.Bills, batch.Total}, [2]int64{1, debit.Total})
}

func TestABillIsNotDebitedBeforeItsIssueDate(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Debit))
	app.MeterMonth(c, "2027-02", testapp.UsualLoad)
	app.SetDay("2027-03-01")
	datedAhead := invoicing.Run{Month: billing.NewMonth(2027, 2), On: testapp.Date("2027-03-10")}
	_, err := datedAhead.Do(t.Context(), app.App, access.Operator())
	testapp.Must(t, err)

	expect.Equal(t, "the day before", app.RequestDebits("2027-03-09").Bills, 0)
	expect.Equal(t, "on the day", app.RequestDebits("2027-03-10").Bills, 1)
}

func TestABillIsInOneCollectionAndAResultCountsOnce(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	batch := app.RequestDebits("2027-03-25")
	expect.Equal(t, "bills in a second request", app.RequestDebits("2027-03-26").Bills, 0)

	app.BankAnswers(batch, zengin.Collected)

	expect.Equal(t, "a repeat", app.BankAnswers(batch, zengin.Collected), payments.Result{Repeated: 1})
	expect.Equal(t, "balance", app.Balance(c), 0)
	expect.Equal(t, "outstanding", app.Now(bill).Outstanding, 0)
	contradiction := takeResult(app, batch, func(f *zengin.File) { f.Debits[0].Result = testapp.NoFunds })
	expect.Contains(t, "another result", contradiction.Error(), "contradicts")
}

// takeResult gives the request's file back as collected, with some change.
func takeResult(app *testapp.App, batch db.DebitBatch, change func(*zengin.File)) error {
	file, err := payments.RequestFile(app.Op(), batch.ID)
	testapp.Must(app.T, err)
	file.Answered = true
	change(file)
	content, err := file.Bytes()
	testapp.Must(app.T, err)
	_, err = payments.TakeResult(app.T.Context(), app.App, access.Operator(), table.Bytes("result", content))
	return err
}

func TestAResultMustAnswerOneOfOurRequestsRecordForRecord(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.Billed(testapp.Home(billing.Debit))
	batch := app.RequestDebits("2027-03-25")
	for what, change := range map[string]func(*zengin.File){
		"the request itself": func(f *zengin.File) { f.Answered = false },
		"another day":        func(f *zengin.File) { f.Day = "0326" },
		"another consignor":  func(f *zengin.File) { f.ConsignorCode = "0000099999" },
		"another amount":     func(f *zengin.File) { f.Debits[1].Amount++ },
		"another bank":       func(f *zengin.File) { f.Debits[1].Bank = "0001" },
		"another account":    func(f *zengin.File) { f.Debits[1].Number = "0000001" },
		"a record missing":   func(f *zengin.File) { f.Debits = f.Debits[:1] },
		"a record twice":     func(f *zengin.File) { f.Debits[1] = f.Debits[0] },
		"an unknown record":  func(f *zengin.File) { f.Debits[0].CustomerNumber = "00000000010000000099" },
	} {
		if takeResult(app, batch, change) == nil {
			t.Errorf("%s was taken", what)
		}
	}
	expect.Equal(t, "balance", app.Balance(c), bill.Total)
}

func TestAMandatesFirstDebitIsMarkedAsNew(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	confirm(app, app.RegisterAccount(c))
	newCode := func(batch db.DebitBatch) string {
		file, err := payments.RequestFile(app.Op(), batch.ID)
		testapp.Must(t, err)
		return file.Debits[0].NewCode
	}
	first := app.RequestDebits("2027-03-25")
	app.BankAnswers(first, zengin.Collected)
	app.BillOnTime(c, "2027-03")
	expect.List(t, "codes", []string{newCode(first), newCode(app.RequestDebits("2027-04-26"))}, "1", "0")
}

func TestAFailedDebitSuspendsTheMandateAndStartsSlips(t *testing.T) {
	site := testapp.Home(billing.Debit)
	site.Plan = "lv-web"
	app, c, bill := testapp.FirstBill(t, site)

	expect.Equal(t, "the result", app.BankAnswers(app.RequestDebits("2027-03-25"), testapp.NoFunds),
		payments.Result{Failed: 1})

	suspended, err := c.Mandate(app.Op(), contracts.MandateSuspended)
	testapp.Must(t, err)
	expect.Equal(t, "a mandate is suspended", suspended.ID != 0, true)
	expect.Contains(t, "the notice", app.InboxOf(c),
		"at ¥420 each", "Please pay "+display.Yen(bill.Total).EN+" with the slip by")
	expect.Equal(t, "audited", app.Audited(c.CustomerID, "collection.fail"), 1)
	march := app.BillOnTime(c, "2027-03")
	expect.Equal(t, "the next bill's fee", march.Priced.Fees, 420)
	expect.Equal(t, "its plan", march.Inputs.Plan, "lv-web")
}

func TestAFailedBillIsNotDebitedAgainFromANewAccount(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.BankAnswers(app.RequestDebits("2027-03-10"), testapp.NoFunds)

	confirm(app, app.RegisterAccount(c))

	expect.Equal(t, "bills requested", app.RequestDebits("2027-03-25").Bills, 0)
	expect.Equal(t, "whose turn", app.Now(bill).Collector, db.ByCustomer)
	expect.Equal(t, "the next bill's fee", app.BillOnTime(c, "2027-03").Priced.Fees, 0)
}

func TestAFailureFromAnAccountAlreadyReplacedLeavesTheNewOneInUse(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	batch := app.RequestDebits("2027-03-25")
	confirm(app, app.RegisterAccount(c))

	app.BankAnswers(batch, testapp.NoFunds)

	expect.Equal(t, "way of paying", app.Reload(c).On(app.Today()).Payment, billing.Debit)
	expect.Lacks(t, "the notice", app.InboxOf(c), "¥420 each")
}

func TestADebitThatWeStopSuspendsNothing(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))

	app.BankAnswers(app.RequestDebits("2027-03-25"), zengin.StoppedByUs)

	expect.Equal(t, "way of paying", app.Reload(c).On(app.Today()).Payment, billing.Debit)
	expect.Equal(t, "notices", app.Notices(c, "called off"), 1)
	expect.Equal(t, "the next request", app.RequestDebits("2027-03-29").Total, bill.Total)
}

func TestCancellingARequestFreesItsBills(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	batch := app.RequestDebits("2027-03-25")
	cancel := func(op *usecase.Op) error { return payments.CancelBatch(op, batch.ID) }
	app.ExpectOnlyRole("cancelling", access.Billing, c, cancel)
	app.ExpectOnlyRole("the file", access.Billing, c, testapp.ErrorOf(func(op *usecase.Op) (*zengin.File, error) {
		return payments.RequestFile(op, batch.ID)
	}))

	app.Do(0, cancel)

	expect.Contains(t, "the notice", app.InboxOf(c),
		"We will not take the debit of "+display.Yen(bill.Total).EN+" on 25 Mar 2027")
	expect.Equal(t, "audited", app.Audited(0, "debit.cancel"), 1)
	expect.Refused(t, "cancelling again", app.Try(0, cancel), fault.KindConflict)
	_, err := payments.RequestFile(app.Op(), batch.ID)
	expect.Refused(t, "its file", err, fault.KindConflict)
	next := app.RequestDebits("2027-03-26")
	expect.Equal(t, "the next request", next.Total, bill.Total)

	app.BankAnswers(next, zengin.Collected)
	cancelNext := func(op *usecase.Op) error { return payments.CancelBatch(op, next.ID) }
	expect.Refused(t, "cancelling an answered one", app.Try(0, cancelNext), fault.KindConflict)
}

func TestAnInterruptedRequestIsFinishedOrGivenUp(t *testing.T) {
	for day, sameBatch := range map[string]bool{"2027-03-25": true, "2027-03-26": false} {
		t.Run(day, func(t *testing.T) {
			app, _, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
			first := app.RequestDebits("2027-03-25")
			app.Do(0, func(op *usecase.Op) error { return op.Q.SetDebitBatchState(op, first.ID, "preparing") })
			_, err := payments.RequestFile(app.Op(), first.ID)
			expect.Refused(t, "an unfinished file", err, fault.KindConflict)

			second := app.RequestDebits(day)

			expect.Equal(t, "the same request", second.ID == first.ID, sameBatch)
			expect.Equal(t, "yen", second.Total, bill.Total)
		})
	}
}

func TestAReversedDebitIsNotTakenAgain(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.BankAnswers(app.RequestDebits("2027-03-10"), zengin.Collected)
	paid, err := app.Op().Q.CustomerPayments(t.Context(), db.Ref(c.CustomerID))
	testapp.Must(t, err)

	app.Reverse(paid[0])

	expect.Equal(t, "outstanding", app.Now(bill).Outstanding, bill.Total)
	expect.Equal(t, "bills requested", app.RequestDebits("2027-03-25").Bills, 0)
	march := app.BillOnTime(c, "2027-03")
	expect.Equal(t, "the next bill is still debited", app.RequestDebits("2027-04-26").Total, march.Total)
}

func confirm(app *testapp.App, mandate *requests.Request) {
	app.T.Helper()
	testapp.Must(app.T, app.Decide(mandate, decisions.Approve, ""))
}
