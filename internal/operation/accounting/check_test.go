package accounting_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/operation/accounting"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func check(app *testapp.App) accounting.Findings {
	app.T.Helper()
	found, err := accounting.Check(app.T.Context(), app.App, func(int64) {})
	testapp.Must(app.T, err)
	return found
}

// damaged is a home with one bill, part paid, part written off and refunded once, and then some SQL run on it.
// March is closed.
func damaged(t *testing.T, table, statement string) (*testapp.App, *contracts.Contract) {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	c, bill := app.Billed(testapp.Home(billing.Slip))
	p := app.Pay(bill, bill.Total+10)
	app.Refund(c)
	app.Pay(bill, 1000)
	app.Reverse(p)
	app.WriteOff(bill, 500)
	app.SetDay("2027-04-02")
	testapp.MustCall(app, access.Operator(), closing(march))
	expect.List(t, "problems before", check(app).Problems)

	tamper(app, table, statement)
	return app, c
}

func TestCheckFindsDamageAndNamesTheAccount(t *testing.T) {
	for _, test := range []struct{ table, statement, want string }{
		{
			table:     "bills",
			statement: "UPDATE bills SET tax = tax + 1",
			want:      "of customer S5001: its tax, kWh or dates",
		},
		{
			table:     "bills",
			statement: "UPDATE bills SET kwh = 1",
			want:      "its tax, kWh or dates",
		},
		{
			table:     "bills",
			statement: "UPDATE bills SET due_on = '2027-04-01'",
			want:      "its tax, kWh or dates",
		},
		{
			table:     "bills",
			statement: "UPDATE bills SET to_on = '2027-02-27'",
			want:      "its tax, kWh or dates",
		},
		{
			table:     "bills",
			statement: "UPDATE bills SET month = '2027-01'",
			want:      "its tax, kWh or dates",
		},
		{
			table:     "bills",
			statement: "UPDATE bills SET voided_on = '2027-04-01'",
			want:      "the ledger has 0 voided",
		},
		{
			table:     "bills",
			statement: "UPDATE bills SET number = '202702-0000002'",
			want:      "numbering: 2027-02 has 1 bills",
		},
		{
			table:     "counters",
			statement: "INSERT INTO counters VALUES ('bill 2027-05', 1)",
			want:      "1 months have bills, but 2",
		},
		{
			table:     "payouts",
			statement: "UPDATE payouts SET amount = 499 WHERE kind = 'write_off'",
			want:      "500 is written off, and staff gave up 499",
		},
		{
			table:     "payouts",
			statement: "UPDATE payouts SET amount = 9 WHERE kind = 'refund'",
			want:      "customer S5001 has refunds that are not on record",
		},
		{
			table:     "payments",
			statement: "UPDATE payments SET reversed_on = ''",
			want:      "customer S5001 has a payment that is not posted",
		},
		{
			table:     "ledger_entries",
			statement: "UPDATE ledger_entries SET amount = 1 WHERE id = 3",
			want:      "customer S5001 has moves of credit",
		},
		{
			table:     "ledger_entries",
			statement: "UPDATE ledger_entries SET kind = 'gift' WHERE kind = 'refund'",
			want:      "customer S5001 has an entry that belongs to no bill",
		},
		{
			table:     "ledger_entries",
			statement: "UPDATE ledger_entries SET posted_on = '2027-04-01' WHERE kind = 'write_off'",
			want:      "closed month 2027-03",
		},
		{
			table:     "audit_entries",
			statement: "DELETE FROM audit_entries WHERE id = 2",
			want:      "the chain breaks at entry 3",
		},
	} {
		t.Run(test.statement, func(t *testing.T) {
			app, _ := damaged(t, test.table, test.statement)
			expect.Contains(t, "problems", fmt.Sprint(check(app).Problems), test.want)
		})
	}
}

func TestAMonthThatDisagreesWithTheLedgerIsNotClosed(t *testing.T) {
	app, _ := damaged(t, "ledger_entries",
		"UPDATE ledger_entries SET kind = 'gift', posted_on = '2027-04-01' WHERE kind = 'refund'")
	app.SetDay("2027-05-01")
	expect.Refused(t, "closing", app.Try(0, testapp.ErrorOf(closing(march+1))), fault.KindConflict, "does not agree")
}

func TestCheckFindsDaysThatAreBilledOrSuppliedAmiss(t *testing.T) {
	for statement, want := range map[string]string{
		"UPDATE contracts SET end_on = '2027-02-20'": "customer S5001: bill 202702-0000001 is for " +
			"2027-02-01 to 2027-02-28",
		"UPDATE contracts SET end_reason = 'cooled_off'": "customer S5001: bill 202702-0000001 is for",
	} {
		t.Run(statement, func(t *testing.T) {
			app, _ := damaged(t, "contracts", statement)
			expect.Contains(t, "wronged", fmt.Sprint(check(app).Wronged.Listed), want)
		})
	}
}

func TestCheckFindsTwoContractsOnOneSupplyPoint(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	first := app.AddSite(testapp.Site{Start: "2027-01-01", End: "2027-02-01"})
	same := db.Contract{SupplyPoint: first.SupplyPoint}
	app.AddSite(testapp.Site{Start: "2027-02-01", End: "2027-03-01", Contract: same})
	expect.List(t, "one after the other", check(app).Wronged.Listed)

	app.AddSite(testapp.Site{Start: "2027-02-28", Contract: same})
	expect.Contains(t, "sharing a day", fmt.Sprint(check(app).Wronged.Listed),
		"customer S5003: supply point "+first.SupplyPoint)
}

func TestCheckNotesCreditLeftOnAnEndedContract(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.End = "2027-03-01"
	app, _, bill := testapp.FirstBill(t, site)
	app.Pay(bill, bill.Total+77)
	expect.Contains(t, "notes", fmt.Sprint(check(app).Notes.Listed), "customer S5001: 77 yen of credit remains")
}

func TestCheckFindsCreditThatLiesBesideAnOpenBill(t *testing.T) {
	app, c := damaged(t, "payouts", "UPDATE payouts SET state = 'declined' WHERE kind = 'refund'")
	app.Do(0, func(op *usecase.Op) error {
		return op.Q.AddLedgerEntry(op, db.AddLedgerEntryParams{
			CustomerID: c.CustomerID,
			Kind:       "refund",
			Amount:     -10,
			PostedOn:   op.Today,
		})
	})
	expect.List(t, "with the refund back, and its shortfall met", check(app).Wronged.Listed)

	app.Do(0, func(op *usecase.Op) error {
		p, err := op.Q.AddPayment(op, db.AddPaymentParams{
			CustomerID: db.Ref(c.CustomerID),
			Amount:     5,
			PaidOn:     op.Today,
			PostedOn:   op.Today,
		})
		if err != nil {
			return err
		}
		return op.Q.AddLedgerEntry(op, db.AddLedgerEntryParams{
			CustomerID: c.CustomerID,
			PaymentID:  db.Ref(p.ID),
			Kind:       "payment",
			Amount:     -5,
			PostedOn:   op.Today,
		})
	})
	expect.Contains(t, "with a payment left lying", fmt.Sprint(check(app).Wronged.Listed), "5 yen of credit is unused")
}
