package accounting_test

import (
	"fmt"
	"io"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/operation/accounting"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestAMonthRunsFromItsFirstDayThroughItsLast(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	var bill db.Bill
	for _, day := range []string{"2027-03-01", "2027-03-31", "2027-04-01"} {
		c := app.AddSite(testapp.Home(billing.Slip))
		app.MeterMonth(c, "2027-02", testapp.UsualLoad)
		app.SetDay(day)
		app.Run("2027-02")
		bill = app.Bill(c, "2027-02").Bill
		app.Receive(payments.Incoming{Amount: 5, PaidOn: app.Today()})
	}

	// Each of March's two bills is for 538 kWh: a surcharge of 2,141 at 3.98 yen, and a subsidy of 1,345 at 2.50.
	expect.Equal(t, "March", figures(app, march), fmt.Sprint(
		"billed ", 2*bill.Total, ", outstanding ", 2*bill.Total,
		", net_billed ", 2*bill.Total, ", tax ", 2*(bill.Total*10/110),
		", surcharge 4282, fees 840, subsidy 2690, unmatched 10"))
	expect.Equal(t, "April", figures(app, march+1, "opening", "outstanding"),
		fmt.Sprint("opening ", 2*bill.Total, ", outstanding ", 3*bill.Total))
}

func TestACorrectionCountsAnUntaxedItemOnce(t *testing.T) {
	app, c, _ := billed(t, testapp.Home(billing.Slip))
	app.Do(c.CustomerID, testapp.ErrorOf(func(op *usecase.Op) (db.Bill, error) {
		return invoicing.Raise(op, c.ID, invoicing.OneOff{Kind: billing.LineDamage, Yen: 900})
	}))
	app.CorrectTo(c, app.BillOnTime(c, "2027-03").Bill, 300)
	expect.Equal(t, "April", figures(app, march+1, "fees", "untaxed"), "fees 420, untaxed 900")
}

func TestAReportDisagreesWhenTheBillsAreNotWhatWasPosted(t *testing.T) {
	app, _, _ := billed(t, testapp.Home(billing.Slip))
	tamper(app, "ledger_entries", "UPDATE ledger_entries SET amount = amount + 1")
	report, err := accounting.Report(app.Op(), march)
	testapp.Must(t, err)
	expect.Equal(t, "it agrees", report.Agrees, false)
}

func TestAReportThatCannotBeWrittenSaysSo(t *testing.T) {
	t.Parallel()
	reader, closed := io.Pipe()
	testapp.Must(t, reader.Close())
	err := reportOf(testapp.New(t), march).WriteCSV(march, closed, table.Plain)
	expect.Contains(t, "the error", fmt.Sprint(err), "closed pipe")
}

func TestClosingAMonthClosesThoseBeforeIt(t *testing.T) {
	app, _, _ := billed(t, testapp.Home(billing.Slip))
	app.SetDay("2027-05-01")
	closes := func(m billing.Month) bool { return testapp.MustCall(app, access.Operator(), closing(m)) }
	expect.Equal(t, "March closes", closes(march), true)
	expect.Equal(t, "then February", closes(march-1), false)
	expect.Equal(t, "then April", closes(march+1), true)
	expect.Equal(t, "audited", app.Audited(0, "month.close"), 2)
}

func TestSupportIsRefusedAClosingWhateverTheMonth(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	err := app.Act(testapp.AsStaff(access.Support, nil), testapp.ErrorOf(closing(march)))
	expect.Refused(t, "a month that is not over", err, fault.KindForbidden)
}

func TestAClosedMonthOutlivesNewRowsOfZero(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.SetDay("2027-04-01")
	app.Receive(payments.Incoming{Amount: 5, PaidOn: march.Last()})
	testapp.MustCall(app, access.Operator(), closing(march))

	// These are the figures as a version with no other rows would have kept them.
	tamper(app, "closed_months", `UPDATE closed_months SET figures = '{"unmatched":5}'`)

	expect.List(t, "problems", check(app).Problems)
}

func TestNoReportIsMadeFromABillThatCannotBeRead(t *testing.T) {
	app, _, _ := billed(t, testapp.Home(billing.Slip))
	tamper(app, "bill_details", "UPDATE bill_details SET priced = '{'")
	_, err := accounting.Report(app.Op(), march)
	expect.Contains(t, "the error", fmt.Sprint(err), "JSON")
}

func TestAClosedMonthWhoseFiguresCannotBeReadFailsTheCheck(t *testing.T) {
	app, _ := damaged(t, "closed_months", "UPDATE closed_months SET figures = '{'")
	_, err := accounting.Check(t.Context(), app.App, func(int64) {})
	expect.Contains(t, "the error", fmt.Sprint(err), "the figures of 2027-03")
}
