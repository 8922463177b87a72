package accounting_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/operation/accounting"
	"mypage/internal/operation/privacy"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func expectProblem(app *testapp.App, words string) {
	app.T.Helper()
	expect.Contains(app.T, "problems", fmt.Sprint(check(app).Problems), words)
}

func TestEachFigureOfABillIsHeldAgainstItsSource(t *testing.T) {
	t.Parallel()
	for change, want := range map[string]string{
		"total = 1":              "it says 1 yen, but its inputs price at",
		"from_on = '2027-02-02'": "its tax, kWh or dates",
		"carried = 7":            "the ledger has 0 carried, and the bill has 7",
		"written_off = 7":        "the ledger has 0 written off, and the bill has 7",
		"outstanding = 7":        "outstanding, and the bill has 7",
	} {
		t.Run(change, func(t *testing.T) {
			app, _, _ := billed(t, testapp.Home(billing.Slip))
			tamper(app, "bills", "UPDATE bills SET "+change)
			expectProblem(app, want)
		})
	}
}

func TestABillPostedAtAnotherAmountIsAProblem(t *testing.T) {
	app, _, bill := billed(t, testapp.Home(billing.Slip))
	tamper(app, "ledger_entries", "UPDATE ledger_entries SET amount = 7")
	expectProblem(app, fmt.Sprint("the ledger has 7 charged, and the bill has ", bill.Total))
}

func TestLinesThatTheInputsDoNotGiveAreAProblem(t *testing.T) {
	app, c, _ := billed(t, testapp.Home(billing.Slip))
	priced := app.Bill(c, "2027-02").Priced
	priced.Lines = priced.Lines[1:]
	tamper(app, "bill_details", "UPDATE bill_details SET priced = $1", db.JSON(priced))
	expectProblem(app, "its lines are not what its inputs give")
}

func TestDueDatesForAnotherAmountAreAProblem(t *testing.T) {
	app, _, bill := billed(t, testapp.Home(billing.Slip))
	tamper(app, "bills", "UPDATE bills SET dues = $1", billing.Dues{{Yen: bill.Total - 1, On: bill.DueOn}})
	expectProblem(app, "its due dates are not for its amount")
}

// post adds an entry for a bill to the ledger alone.
func post(app *testapp.App, bill db.Bill, kind ledger.Kind, yen int64) {
	app.T.Helper()
	tamper(app, "ledger_entries",
		"INSERT INTO ledger_entries (customer_id, bill_id, kind, amount, posted_on) VALUES ($1, $2, $3, $4, $5)",
		bill.CustomerID, bill.ID, string(kind), yen, app.Today().String())
}

func TestABillPaidBeyondItsAmountIsAProblem(t *testing.T) {
	app, _, bill := billed(t, testapp.Home(billing.Slip))
	post(app, bill, ledger.KindMove, -bill.Total-1)
	tamper(app, "bills", "UPDATE bills SET outstanding = -1")
	expectProblem(app, "it holds more money than it asked for")
}

func TestARecoveryOfWhatWasNeverWrittenOffIsAProblem(t *testing.T) {
	app, _, bill := billed(t, testapp.Home(billing.Slip))
	post(app, bill, ledger.KindRecovery, 1)
	tamper(app, "bills", "UPDATE bills SET outstanding = outstanding + 1, written_off = -1")
	expectProblem(app, "it holds more money than it asked for")
}

func TestAMonthsNumbersRunFromOneWithNoGap(t *testing.T) {
	t.Parallel()
	for what, test := range map[string]struct {
		first, last string
		given       int
	}{
		"one below the first": {first: "202702-0000000", last: "202702-0000002", given: 2},
		"one beyond the last": {first: "202702-0000001", last: "202702-0000003", given: 2},
		"one missing between": {first: "202702-0000001", last: "202702-0000003", given: 3},
	} {
		t.Run(what, func(t *testing.T) {
			app, _, first := billed(t, testapp.Home(billing.Slip))
			_, last := app.Billed(testapp.Home(billing.Slip))

			tamper(app, "bills", "UPDATE bills SET number = $1 WHERE id = $2", test.first, first.ID)
			tamper(app, "bills", "UPDATE bills SET number = $1 WHERE id = $2", test.last, last.ID)
			tamper(app, "counters", "DELETE FROM counters WHERE name = 'bill 2027-02'")
			tamper(app, "counters", "INSERT INTO counters VALUES ('bill 2027-02', $1)", test.given)

			expectProblem(app,
				fmt.Sprintf("2027-02 has 2 bills, from %s to %s, but %d numbers", test.first, test.last, test.given))
		})
	}
}

// audited is a database that holds only so many audit entries.
func audited(t *testing.T, count int) (*testapp.App, []db.AuditEntry) {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	app.Do(0, func(op *usecase.Op) error {
		for range count {
			testapp.Must(t, op.Audit("month.close", 0, lang.Same("締め")))
		}
		return nil
	})
	entries, err := app.Op().Q.AuditAfter(t.Context(), 0)
	testapp.Must(t, err)
	return app, entries
}

func TestCheckGivesTheAuditChainsLengthAndEnd(t *testing.T) {
	app, entries := audited(t, 3)
	expect.Equal(t, "findings", check(app), accounting.Findings{AuditEntries: 3, LastHash: entries[2].Hash})
}

func TestAnEditedAuditEntryBreaksTheChainThere(t *testing.T) {
	app, _ := audited(t, 3)
	tamper(app, "audit_entries", "UPDATE audit_entries SET actor_name = 'another' WHERE id = 2")
	expect.List(t, "problems", check(app).Problems, "audit log: the chain breaks at entry 2")
}

func TestASkippedAuditNumberBreaksTheChainThoughItIsSigned(t *testing.T) {
	app, entries := audited(t, 2)
	moved := entries[1]
	moved.ID = 3
	signed := usecase.AuditHash(app.Secrets, entries[0].Hash, moved)
	tamper(app, "audit_entries", "UPDATE audit_entries SET id = 3, hash = $1 WHERE id = 2", signed)
	expect.List(t, "problems", check(app).Problems, "audit log: the chain breaks at entry 3")
}

func TestCheckListsFiftyProblemsAtMost(t *testing.T) {
	app, _ := audited(t, 51)
	tamper(app, "audit_entries", "UPDATE audit_entries SET actor_name = 'another'")
	expect.Equal(t, "problems", len(check(app).Problems), 50)
}

func TestARowThatRefersToNothingIsAProblem(t *testing.T) {
	app, _, _ := billed(t, testapp.Home(billing.Slip))
	if onPostgres(app) {
		t.Skip("PostgreSQL never lets such a row in")
	}
	tamper(app, "bills", "UPDATE bills SET customer_id = 99, tax = 0")
	expectProblem(app, "1 row(s) refer to rows that are gone")
	expectProblem(app, "bill 202702-0000001 of no known customer: its tax")
}

func TestAChangedFigureOfAClosedMonthIsAProblem(t *testing.T) {
	app, _ := damaged(t, "closed_months", `UPDATE closed_months SET figures = '{"billed":1}'`)
	expect.List(t, "problems", check(app).Problems, "closed month 2027-03: its report has changed since it was closed")
}

func TestACheckThatCannotReadItsDataFails(t *testing.T) {
	t.Parallel()
	for _, table := range []string{"bills", "counters", "closed_months", "audit_entries", "collections"} {
		t.Run(table, func(t *testing.T) {
			app, _, _ := billed(t, testapp.Home(billing.Slip))
			app.BreakTable(table)
			_, err := accounting.Check(t.Context(), app.App, func(int64) {})
			expect.Contains(t, "the error", fmt.Sprint(err), table)
		})
	}
}

func TestCheckCountsTheBillsAsItGoes(t *testing.T) {
	app, c, _ := billed(t, testapp.Home(billing.Slip))
	app.BillOnTime(c, "2027-03")
	var told []int64

	found, err := accounting.Check(t.Context(), app.App, func(bills int64) { told = append(told, bills) })

	testapp.Must(t, err)
	expect.Equal(t, "bills", found.Bills, 2)
	expect.List(t, "progress", told, 2)
}

func TestAccountsAreNotJudgedOnDamagedBooks(t *testing.T) {
	app, _, _ := billed(t, testapp.Home(billing.Slip))
	tamper(app, "contracts", "UPDATE contracts SET end_on = '2027-02-20'")
	expectLines(app, "on sound books", "wronged: bill 202702-0000001 is for")

	tamper(app, "bills", "UPDATE bills SET tax = 0")
	expect.List(t, "on damaged ones", check(app).Wronged.Listed)
}

func TestAnAnonymisedBillIsHeldAgainstItsStoredLines(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.End = "2027-03-01"
	app, c, bill := billed(t, site)
	app.Pay(bill, bill.Total)
	app.SetDay("2045-01-01")
	testapp.Must(t, privacy.Anonymise(t.Context(), app.App))
	expect.Equal(t, "anonymised", app.CustomerOf(c).AnonymisedAt != 0, true)
	expectLines(app, "as it was left")

	tamper(app, "bills", "UPDATE bills SET tax = 0")
	expectProblem(app, "its tax, kWh or dates")
}
