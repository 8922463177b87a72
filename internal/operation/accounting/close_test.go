package accounting_test

import (
	"fmt"
	"slices"
	"strings"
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

var march = billing.NewMonth(2027, 3)

func closing(m billing.Month) func(*usecase.Op) (bool, error) {
	return func(op *usecase.Op) (bool, error) { return accounting.Close(op, m) }
}

func reportOf(app *testapp.App, m billing.Month) accounting.MonthEnd {
	app.T.Helper()
	report, err := accounting.Report(app.Op(), m)
	testapp.Must(app.T, err)
	expect.Equal(app.T, "it agrees with the ledger", report.Agrees, true)
	return report
}

// figures writes a report's rows that are not 0, as in "billed 100, outstanding 100". Keys narrow it down.
func figures(app *testapp.App, m billing.Month, keys ...string) string {
	app.T.Helper()
	report := reportOf(app, m)
	var rows []string
	for _, row := range slices.Concat(report.Movements, report.Details) {
		if row.Yen != 0 && (len(keys) == 0 || slices.Contains(keys, row.Key)) {
			rows = append(rows, fmt.Sprint(row.Key, " ", row.Yen))
		}
	}
	return strings.Join(rows, ", ")
}

func TestOnlyAMonthThatIsOverIsClosedAndOnlyByBilling(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.SetDay("2027-03-31")
	tooSoon := app.Try(0, testapp.ErrorOf(closing(march)))
	expect.Refused(t, "on its last day", tooSoon, fault.KindConflict, "from 1 Apr 2027")

	app.SetDay("2027-04-01")
	app.ExpectOnlyRole("closing", access.Billing, c, testapp.ErrorOf(closing(march)))
	reporting := func(op *usecase.Op) (accounting.MonthEnd, error) { return accounting.Report(op, march) }
	app.ExpectOnlyRole("the report", access.Billing, c, testapp.ErrorOf(reporting))
	for _, act := range []func(*usecase.Op) error{testapp.ErrorOf(closing(march)), testapp.ErrorOf(reporting)} {
		expect.Refused(t, "a visitor", app.Preview(testapp.AsVisitor(), act), fault.KindForbidden)
		expect.Refused(t, "a read-only member", app.Preview(testapp.AsReader(c), act), fault.KindForbidden)
	}
	expect.Equal(t, "closing", testapp.MustCall(app, access.Operator(), closing(march)), true)

	expect.Equal(t, "again", testapp.MustCall(app, access.Operator(), closing(march)), false)
	expect.Equal(t, "February is closed", reportOf(app, march-1).Closed, true)
	expect.Equal(t, "March is closed", reportOf(app, march).Closed, true)
	expect.Equal(t, "April is closed", reportOf(app, march+1).Closed, false)
	expect.Equal(t, "audited", app.Audited(0, "month.close"), 1)
}

func TestAPaymentIsPostedInItsOwnMonthWhileThatIsOpen(t *testing.T) {
	app, _, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.SetDay("2027-04-01")
	app.Receive(payments.Incoming{Amount: 100, PaidOn: march.Last(), Reference: bill.Number})
	expect.Equal(t, "March", figures(app, march, "collected"), "collected -100")
	expect.Equal(t, "April", figures(app, march+1, "collected"), "")
}

func TestAClosedMonthNeverChanges(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	paid := app.Pay(bill, 1000)
	toMatch := app.Receive(payments.Incoming{Amount: 20, PaidOn: app.Today()})
	toReverse := app.Receive(payments.Incoming{Amount: 3, PaidOn: app.Today()})
	late := app.AddSite(testapp.Home(billing.Slip))
	app.SetDay("2027-05-10")
	testapp.MustCall(app, access.Operator(), closing(march))
	before := figures(app, march)

	named := app.Receive(payments.Incoming{Amount: 100, PaidOn: march.Last(), Reference: bill.Number})
	app.Receive(payments.Incoming{Amount: 400, PaidOn: march.First()})
	app.MeterMonth(late, "2027-02", testapp.UsualLoad)
	_, err := invoicing.Run{Month: bill.Month, On: march.Day(3)}.Do(t.Context(), app.App, access.Operator())
	testapp.Must(t, err)
	app.Reverse(paid)
	app.Reverse(toReverse)
	app.Do(0, func(op *usecase.Op) error { return payments.Match(op, toMatch.ID, bill.Number) })
	app.WriteOff(app.CorrectTo(c, bill, 300), 50)

	expect.Equal(t, "March", figures(app, march), before)
	expect.Equal(t, "the payment's own day", named.PaidOn, march.Last())
	expect.Equal(t, "its day of posting", named.PostedOn, march.Last()+1)
	expect.Equal(t, "April", figures(app, march+1, "billed", "collected", "unmatched"),
		fmt.Sprint("billed ", bill.Total, ", collected -100, unmatched 423"))
	expect.Equal(t, "May", figures(app, march+2, "collected", "reversed", "unmatched"),
		"collected -20, reversed 1000, unmatched 400")
}

func TestTheReportHasEveryKindOfMovement(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.SetDay("2027-04-01")
	app.Reverse(app.Pay(bill, 5))
	lowered := app.CorrectTo(c, bill, 300)
	app.WriteOff(lowered, 4000)
	app.Pay(lowered, lowered.Total+60)
	app.Refund(c)

	// 538 kWh became 403. At 3.98 yen the surcharge falls from 2,141 to 1,603, and at 2.50 the subsidy by 337.50.
	expect.Equal(t, "April", figures(app, march+1), fmt.Sprint(
		"opening ", bill.Total, ", billed ", lowered.Total, ", voided ", -bill.Total,
		", collected ", -lowered.Total-65,
		", reversed 5, refunded 60, written_off -4000, recovered 4000",
		", net_billed ", lowered.Total-bill.Total, ", tax ", lowered.Tax-bill.Tax,
		", surcharge -538, subsidy -337"))
	expect.Equal(t, "March's fees", figures(app, march, "fees"), "fees 420")

	var csv strings.Builder
	testapp.Must(t, reportOf(app, march).WriteCSV(march, &csv, table.Plain))
	expect.Contains(t, "the CSV", csv.String(),
		"month,item,label,yen\n2027-03,opening,前月末の残高,0\n",
		"2027-03,fees,うち手数料,420\n")
	expect.Lacks(t, "the CSV of a month with no recovery", csv.String(), "recovered")
}

func TestTheReportSetsUntaxedItemsApart(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Do(c.CustomerID, testapp.ErrorOf(func(op *usecase.Op) (db.Bill, error) {
		return invoicing.Raise(op, c.ID, invoicing.OneOff{Kind: billing.LineDamage, Yen: 900})
	}))
	app.BillOnTime(c, "2027-03")
	expect.Equal(t, "April", figures(app, march+1, "untaxed"), "untaxed 900")
}
