package main

import (
	"strings"
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/demo"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/accounting"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store"
	"mypage/store/db"
)

// wronged was made by the release of schema 11, through its own use cases. Each customer's number names what
// befell them between August and December 2026. Beside it are that release's month-end reports, and the debit
// request that it left at the bank.
const wronged = "wronged/schema-11"

// wrongs holds what check must say of each account, and under which heading.
var wrongs = map[string][2]string{
	// The bill was due on 24 September, and we debited it on 20 October: 419,761 × 10 % × 26/365.
	"INTEREST": {"wronged", "2,990 yen of late interest"},
	"RAISED":   {"wronged", "should fall due on 2026-11-12"},
	"REVIVED":  {"wronged", "asked for it again"},
	"DIVERTED": {"wronged", "went elsewhere"},
	"CARD":     {"wronged", "after its payment had gone back"},
	"ATBANK":   {"wronged", "the bank will take"},
	"NOTICE":   {"wronged", "late with nothing"},
	"ENDED":    {"wronged", "terminated for arrears"},
	"SHORT":    {"note", "5,503 yen is owed on no bill"},
	"SKIPPED":  {"note", "no bill for 2026-08"},
	"LATE":     {"note", "should fall due on 2027-01-04"},
	"FAILED":   {"note", "2,990 yen of late interest"},
}

func TestCheckListsEachAccountThatAnEarlierReleaseWronged(t *testing.T) {
	t.Parallel()
	dir := released(t, wronged)

	out, _, code := runWith(t, "", "check", "--data", dir)

	expect.Equal(t, "exit", code, exitHeld)
	lines := strings.Split(strings.TrimSpace(out), "\n")
	expect.Equal(t, "lines after the first", len(lines)-1, len(wrongs))
	for customer, want := range wrongs {
		_, rest, _ := strings.Cut(out, want[0]+": customer "+customer+": ")
		line, _, _ := strings.Cut(rest, "\n")
		expect.Contains(t, customer, line, want[1])
	}
	expect.Lacks(t, "the list", out, "SOUND")
}

func TestMigratingChangesNoReportAndKeepsTheDebitAtTheBank(t *testing.T) {
	t.Parallel()
	dir := released(t, wronged)
	var reports string
	for _, month := range []string{"2026-09", "2026-10", "2026-11", "2026-12"} {
		reports += mustRun(t, "export", "month-end", "--month", month, "--data", dir)
	}
	expect.Equal(t, "reports", reports, string(testapp.Read(t, fixture(wronged)+".txt")))

	write(t, dir, "mypage.toml", []byte(demo.SettingsFile))
	answer := allCollected(t, fixture("wronged/request.txt"))
	expect.Contains(t, "the result", mustRun(t, "debit", "result", answer, "--data", dir), "0 failed, 0 already")
}

func TestDoingWhatCheckSaysClearsItsList(t *testing.T) {
	t.Parallel()
	app := testapp.Open(t, store.Location{Dir: released(t, wronged)})
	of := func(number string) *contracts.Contract { return app.Of(strings.ToLower(number))[0] }
	august := func(number string) db.Bill { return app.Bill(of(number), "2026-08").Bill }
	note := func(number, words string) {
		app.Do(of(number).CustomerID, func(op *usecase.Op) error { return customers.AddNote(op, words) })
	}

	app.GoTo("2026-12-21") // stops the debit, and withdraws the notice
	for number, month := range map[string]string{"RAISED": "2026-08", "LATE": "2026-09"} {
		bill := app.Bill(of(number), month).Bill
		made := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (*invoicing.Correction, error) {
			return invoicing.Correct(op, bill, lang.Same("支払期日の訂正"))
		})
		expect.Equal(t, number+"'s total", made.New.Total, bill.Total)
	}
	app.WriteOff(august("REVIVED"), august("REVIVED").Outstanding)
	paid, err := app.Op().Q.CustomerPayments(t.Context(), db.Ref(of("DIVERTED").CustomerID))
	testapp.Must(t, err)
	app.Reverse(paid[0])
	app.Pay(august("DIVERTED"), paid[0].Amount)
	note("CARD", august("CARD").Number+" の再請求は、お客さまが了承")
	note("ENDED", of("ENDED").SupplyPoint+" は再契約済み")
	for _, number := range []string{"INTEREST", "FAILED", "SHORT"} {
		app.MeterMonth(of(number), "2026-10", testapp.UsualLoad)
	}
	app.MeterMonth(of("SKIPPED"), "2026-08", testapp.UsualLoad)
	app.Run("2026-08")
	app.Run("2026-10")

	found, err := accounting.Check(t.Context(), app.App, func(int64) {})
	testapp.Must(t, err)
	expect.List(t, "problems", found.Problems)
	expect.List(t, "wronged", found.Wronged.Listed)
	expect.List(t, "notes", found.Notes.Listed)
	expect.Equal(t, "interest taken back", app.Bill(of("INTEREST"), "2026-10").Priced.UntaxedExtras, -2990)
	expect.Equal(t, "the shortfall carried", app.Bill(of("SHORT"), "2026-10").Carried, 5503)
}
