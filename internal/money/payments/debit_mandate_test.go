package payments_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/format/zengin"
	"mypage/internal/money/banks"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

func recordsOf(app *testapp.App, batch db.DebitBatch) []zengin.Debit {
	app.T.Helper()
	file, err := payments.RequestFile(app.Op(), batch.ID)
	testapp.Must(app.T, err)
	return file.Debits
}

func register(app *testapp.App, c *contracts.Contract, account contracts.BankAccount) {
	app.T.Helper()
	request := testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return payments.RegisterAccount(op, c.ID, account)
	})
	testapp.Must(app.T, app.Decide(request, decisions.Approve, ""))
}

func TestAMandateKeepsTheNumberOnItsFormAndIsNewOnlyOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Slip))
	debit := func(month, on string) zengin.Debit {
		app.BillOnTime(c, month)
		batch := app.RequestDebits(on)
		record := recordsOf(app, batch)[0]
		app.BankAnswers(batch, zengin.Collected)
		return record
	}
	register(app, c, testapp.SampleAccount())
	form := app.Shelved(c, "Direct debit mandate form")

	first, second := debit("2027-02", "2027-03-25"), debit("2027-03", "2027-04-26")
	other := testapp.SampleAccount()
	other.Number = "7777777"
	register(app, c, other)
	changed, after := debit("2027-04", "2027-05-25"), debit("2027-05", "2027-06-25")

	expect.List(t, "新規コード", []string{first.NewCode, second.NewCode, changed.NewCode, after.NewCode}, "1", "0", "2", "0")
	expect.Contains(t, "the form", form, first.CustomerNumber)
	expect.Equal(t, "the second month's number", second.CustomerNumber, first.CustomerNumber)
	expect.Equal(t, "the new mandate's", after.CustomerNumber, changed.CustomerNumber)
}

// twoBills is a home whose February and March are at the bank together.
func twoBills(t *testing.T) (app *testapp.App, c *contracts.Contract, bills []db.Bill, batch db.DebitBatch) {
	t.Helper()
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Debit))
	march := app.BillOnTime(c, "2027-03").Bill
	return app, c, []db.Bill{february, march}, app.RequestDebits("2027-04-12")
}

func TestTwoBillsOfAMandateAreOneRecordWhoseResultIsBoths(t *testing.T) {
	app, c, bills, batch := twoBills(t)
	total := bills[0].Total + bills[1].Total

	records := recordsOf(app, batch)
	app.BankAnswers(batch, zengin.Collected)

	expect.Equal(t, "records", len(records), 1)
	expect.Equal(t, "its amount", records[0].Amount, total)
	expect.Contains(t, "the notice", app.InboxOf(c), display.Yen(total).EN)
	expect.Equal(t, "balance", app.Balance(c), 0)
}

func TestStoppingOneBillOfARecordStopsBothAndTheOtherIsAskedForAgain(t *testing.T) {
	app, c, bills, batch := twoBills(t)
	app.Pay(bills[0], bills[0].Total)
	expect.Equal(t, "tasks", app.TasksSaying(display.Yen(bills[0].Total+bills[1].Total).EN), 1)

	task, err := requests.Load(app.Op(), app.Queue(requests.Task)[0])
	testapp.Must(t, err)
	testapp.Must(t, app.Decide(task, decisions.Approve, ""))

	expect.Equal(t, "notices", app.Notices(c, "called off"), 2)
	app.BankAnswers(batch, zengin.StoppedByUs)
	expect.Equal(t, "the next request", app.RequestDebits("2027-04-26").Total, bills[1].Total)
}

func TestARecordThatWasTooLargeThroughUsFailsWithoutBlame(t *testing.T) {
	app, c, bills, batch := twoBills(t)
	app.Pay(bills[1], bills[1].Total)

	app.BankAnswers(batch, testapp.NoFunds)

	expect.List(t, "the mandate", mandateStates(app, c), contracts.MandateActive)
	expect.Equal(t, "whose turn", app.Now(bills[0]).Collector, db.ByUs)
}

func TestARequestUnderTheEarlierNumberingIsStillAnswered(t *testing.T) {
	app, c, _, batch := twoBills(t)
	runSQL(app, "UPDATE collections SET debit_number = ''")

	records := recordsOf(app, batch)
	app.BankAnswers(batch, zengin.Collected)

	expect.List(t, "numbers", []string{records[0].CustomerNumber, records[1].CustomerNumber},
		"00000000010000000001", "00000000010000000002")
	expect.Equal(t, "balance", app.Balance(c), 0)
}

func TestASecondRequestOfADayMayNotLookLikeTheFirst(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.BillOnTime(c, "2027-03")
	app.BankAnswers(app.RequestDebits("2027-04-12"), zengin.Collected)
	leave := func(month string) {
		bill := app.BillOnTime(c, month).Bill
		app.Pay(bill, bill.Total-5000)
	}
	leave("2027-04")
	app.RequestDebits("2027-06-25")
	leave("2027-05")

	_, err := payments.RequestDebits(t.Context(), app.App, access.Operator(), testapp.Date("2027-06-25"))

	expect.Refused(t, "the same day", err, fault.KindInvalid, "another day")
	expect.Equal(t, "another day", app.RequestDebits("2027-06-28").Total, 5000)
}

func TestAnImportedNumberIsKeptAndMayCoverOneCustomersSites(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const header = "customer_number,name,address,supply_point,plan,size,start_on," +
		"bank_code,branch_code,account_type,account_number,account_holder,mandate_number\n"
	row := func(customer string, n int) string {
		const mandate = "9900,14030,1,12345671,ミホン,77\n"
		return fmt.Sprint(customer, ",見本,札幌市,", demo.SupplyPoint(n), ",lv-standard-b,30,2027-02-01,", mandate)
	}
	app.Import("contracts", header+row("A", 0)+row("A", 1))
	app.MeterMonth(app.At(demo.SupplyPoint(0)), "2027-02", testapp.UsualLoad)
	bill := app.BillOnTime(app.At(demo.SupplyPoint(1)), "2027-02")

	expect.List(t, "records", recordsOf(app, app.RequestDebits("2027-03-25")), zengin.Debit{
		Account:        zengin.Account{Bank: "9900", Branch: "403", Type: "1", Number: "1234567"},
		Holder:         "ﾐﾎﾝ",
		Amount:         2 * bill.Total,
		NewCode:        "0",
		CustomerNumber: "00000000000000000077",
		Result:         "0",
	})
	_, err := app.TryImport("contracts", header+row("B", 2))
	expect.Contains(t, "another customer", fmt.Sprint(err), "mandate_number")
}

func TestAPassbookGivesOneBranchToDebitAndAnotherToPay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, test := range []struct {
		symbol, number string
		use            banks.Use
		want, field    string
	}{
		{symbol: "14030", number: "12345671", use: banks.ToDebit, want: "403 1 1234567"},
		{symbol: "１４０３０", number: "12345671", use: banks.ToPay, want: "408 1 1234567"},
		{symbol: "19000", number: "123451", use: banks.ToPay, want: "908 1 0012345"},
		{symbol: "02710", number: "98761", use: banks.ToPay, want: "279 2 0098761"},
		{symbol: "408", number: "1234567", use: banks.ToPay, want: "408 2 1234567"},
		{symbol: "408", number: "1234567", use: banks.ToDebit, field: "branch"},
		{symbol: "02710", number: "98761", use: banks.ToDebit, field: "branch"},
		{symbol: "14031", number: "12345671", use: banks.ToDebit, field: "branch"},
		{symbol: "14030", number: "1234567", use: banks.ToDebit, field: "account"},
		{symbol: "14030", number: "2-12345671", use: banks.ToDebit, field: "account"},
	} {
		typed := banks.Typed{Bank: "ゆうちょ銀行", Branch: test.symbol, Type: "2", Number: test.number, Holder: "ミホン"}

		got, err := banks.ReadAccount(app.Op(), typed, test.use)

		expect.Verdict(t, fmt.Sprint(test), err, test.field)
		expect.Equal(t, fmt.Sprint(test), strings.TrimSpace(got.Branch+" "+got.Type+" "+got.Number), test.want)
	}
}

func TestAPostBankAccountHasAFormOfItsOwn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Slip))

	register(app, c, contracts.BankAccount{Bank: "9900", Branch: "403", Type: "1", Number: "1234567", Holder: "ﾐﾎﾝ"})

	form := app.Shelved(c, "Japan Post Bank automatic payment form")
	expect.Contains(t, "the form", form, "14030", "＿5671", "顧客番号")
	expect.Lacks(t, "the form", form, "1234567")
}
