package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"mypage/billing"
	"mypage/internal/customer/mailer"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/metering"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/testapp/mailserver"
	"mypage/store"
	"mypage/store/db"
	"mypage/views/pdf"
)

// The files of testdata/faults are each of a kind that is easily misread. With february.csv, the first contract's
// bill is 269 kWh and 10,099 yen.

const (
	firstPoint  = "0100000000000000000001"
	secondPoint = "0100000000000000000002"
)

// trial is a data folder that such files go into.
type trial struct {
	*testing.T
	dir string
}

func sample(name string) string { return filepath.Join("testdata", "faults", name) }

func newTrial(t *testing.T, contracts string) trial {
	t.Helper()
	tr := trial{T: t, dir: t.TempDir()}
	tr.load("contracts", contracts)
	tr.load("prices", "prices.csv")
	return tr
}

func (tr trial) in(args ...string) []string { return append(args, "--data", tr.dir) }

func (tr trial) load(kind, name string) string {
	tr.Helper()
	return mustRun(tr.T, tr.in("import", kind, sample(name))...)
}

// bill runs February, and returns what it printed. The second contract has no readings, and is held.
func (tr trial) bill(flags ...string) string {
	out, errs, _ := runWith(tr.T, "", tr.in(append([]string{"bill", "--month", "2026-02"}, flags...)...)...)
	return out + errs
}

func (tr trial) open() *testapp.App { return testapp.Open(tr.T, store.Location{Dir: tr.dir}) }

// paidBy lists the payments of a supply point's customer, oldest first.
func (tr trial) paidBy(point string) (all []string) {
	app := tr.open()
	payments, err := app.Op().Q.CustomerPayments(tr.Context(), db.Ref(app.At(point).CustomerID))
	testapp.Must(tr, err)
	for _, p := range slices.Backward(payments) {
		all = append(all, fmt.Sprint(p.PaidOn, " ", p.Amount))
	}
	return all
}

func (tr trial) stored(on string) *billing.DayReadings {
	day := testapp.Date(on)
	usage, err := metering.Shown(tr.open().Op(), firstPoint, billing.Span{From: day, To: day})
	testapp.Must(tr, err)
	if usage.Readings[day] == nil {
		tr.Fatalf("nothing is stored for %s", on)
	}
	return usage.Readings[day]
}

func TestABanksReferenceThatComesRoundAgainIsAnotherPayment(t *testing.T) {
	t.Parallel()
	tr := newTrial(t, "contracts.csv")

	for _, month := range []string{"march", "april", "may"} {
		tr.load("payments", "reference-"+month+".csv")
	}

	expect.List(t, "the first customer", tr.paidBy(firstPoint), "2026-03-05 8000")
	expect.List(t, "the second", tr.paidBy(secondPoint), "2026-04-06 8000", "2026-05-07 9100")
}

func TestAStatementGivesItsOneDepositAndNoWithdrawal(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"withdrawals", "statement-mufg", "statement-smbc", "statement-yucho", "yen-sign"} {
		tr := newTrial(t, "contracts.csv")

		expect.Contains(t, name, tr.load("payments", name+".csv"), " 1 added")

		expect.List(t, name, tr.paidBy(firstPoint), "2026-03-05 8000")
		expect.List(t, name+", of the second customer", tr.paidBy(secondPoint))
	}
}

func TestANumberInsideAPayersNameSaysWhoseAPaymentIs(t *testing.T) {
	t.Parallel()
	tr := newTrial(t, "contracts.csv")
	tr.load("readings", "february.csv")
	tr.bill("--on", "2026-03-03")

	tr.load("payments", "number-in-payer.csv")

	expect.List(t, "payments", tr.paidBy(firstPoint),
		"2026-03-05 1000", "2026-03-07 1002", "2026-03-08 1003", "2026-03-09 1004")
}

func TestAMonthsReadingsAreBilledAsTheyMeanOrHeld(t *testing.T) {
	t.Parallel()
	for name, want := range map[string][]string{
		"february.csv":           {"1 issued (10,099 yen)"},
		"unit-in-title.csv":      {"1 issued (10,099 yen)"},
		"quality-word.csv":       {"0 issued", "held " + firstPoint},
		"impossible-reading.csv": {"0 issued", "held " + firstPoint, "2026-02-10 09:00"},
	} {
		tr := newTrial(t, "contracts.csv")

		tr.load("readings", name)

		expect.Contains(t, name, tr.bill(), want...)
	}
}

func TestAZoneInAHeadingIsObeyed(t *testing.T) {
	t.Parallel()
	tr := newTrial(t, "contracts.csv")

	tr.load("readings", "zone-in-heading.csv")

	expect.Equal(t, "00:00 of the next day", tr.stored("2026-03-05")[0], 200)
}

func TestHeadingsThatCloseOnMidnightAreEnds(t *testing.T) {
	t.Parallel()
	tr := newTrial(t, "contracts.csv")

	tr.load("readings", "end-times.csv")

	day := tr.stored("2026-02-01")
	expect.List(t, "00:00 and 23:30", []billing.Wh{day[0], day[47]}, 10, 480)
}

func TestHourlyRowsAndAKanaAddressAreRefusedByName(t *testing.T) {
	t.Parallel()
	tr := trial{T: t, dir: t.TempDir()}

	mustFail(t, exitFailed, "60 minutes", tr.in("import", "readings", sample("hourly-rows.csv"))...)
	mustFail(t, exitFailed, `column email: "たろう@example.jp"`,
		tr.in("import", "contracts", sample("kana-address.csv"))...)
}

func TestAContractsEverydayHeadingsAreRead(t *testing.T) {
	t.Parallel()
	app := newTrial(t, "unread-columns.csv").open()

	c := app.At(firstPoint)

	expect.Equal(t, "reading day", c.ReadingDay, 15)
	expect.Date(t, "end", c.EndOn, "2026-02-20")
	expect.Equal(t, "payment", c.On(c.StartOn).Payment, billing.Slip)
}

func TestMailReachesOldCarrierAddresses(t *testing.T) {
	t.Parallel()
	tr := newTrial(t, "carrier-addresses.csv")
	app := tr.open()
	server := mailserver.Start(t, mailserver.Habits{})
	app.Settings.Mail = server.Settings
	for _, point := range []string{firstPoint, secondPoint} {
		app.MeterMonth(app.At(point), "2026-02", 200)
	}
	app.Run("2026-02")

	testapp.Must(t, mailer.Deliver(t.Context(), app.App))

	expect.List(t, "recipients", server.Recipients(), "kita..taro@docomo.example", "hana.@docomo.example")
	for _, mail := range server.Accepted() {
		expect.Contains(t, "the header", mail.Content, `"@docomo.example>`)
	}
}

func TestRareCharactersPrintAsAReadableName(t *testing.T) {
	t.Parallel()
	tr := newTrial(t, "rare-characters.csv")
	tr.load("readings", "february.csv")
	tr.bill()
	app := tr.open()
	doc, err := invoicing.Present(app.Op(), app.Bill(app.At(firstPoint), "2026-02"))
	testapp.Must(t, err)

	file := pdf.New("")
	file.Invoice(doc.Printed())

	var content bytes.Buffer
	testapp.Must(t, file.Write(&content))
	toText := exec.CommandContext(t.Context(), "pdftotext", "-", "-")
	toText.Stdin = &content
	text, err := toText.Output()
	testapp.Must(t, err)
	expect.Contains(t, "the invoice", string(text), "葛城", "吉子", "\u30d1ーク", "Nguy\u1ec5n")
	expect.Lacks(t, "the invoice", string(text), "〓")
}

func TestJapanPostsZipAndBusinessCodesAreRead(t *testing.T) {
	t.Parallel()
	tr := trial{T: t, dir: t.TempDir()}

	tr.load("postal", "postal.zip")
	tr.load("postal", "postal-office.csv")

	op := tr.open().Op()
	for code, town := range map[string]string{"060-0042": "架空", "060-8999": "北一条西"} {
		areas, err := op.Q.PostalAreas(op, code)
		if err != nil || len(areas) != 1 {
			t.Fatalf("%s: %v, %v", code, areas, err)
		}
		expect.Equal(t, code, areas[0].City+" "+areas[0].Town, "札幌市中央区 "+town)
	}
}

func TestARetailerWithOnlyItsOwnNameCannotIssue(t *testing.T) {
	t.Parallel()
	tr := newTrial(t, "contracts.csv")
	tr.load("readings", "february.csv")

	// Settings that are read have a name of their own, and so are refused like name-only.toml.
	for _, name := range []string{"name-only.toml", "utf16.toml", "cp932.toml"} {
		expect.Contains(t, name, tr.bill("--settings", sample(name)),
			"retailer.invoice_number", "retailer.registration", "retailer.address", "0 issued")
	}
	expect.Contains(t, "the untouched trial", tr.bill(), "1 issued")
}
