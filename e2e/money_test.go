package e2e

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/format/zengin"
	"mypage/internal/say"
	"mypage/internal/testapp"
)

// collect makes a debit request and takes in the bank's answer, in which the given account has this result.
func (u *user) collect(on, account, result string) *user {
	u.t.Helper()
	request := u.signIn("billing").press("Money", "Direct debit", "Make a request").fill("on", on).press("Make the request").download("Request file")
	u.press("Take in a result").attach("request.txt", request).press("Take in the result").see("this is a request, not a result")
	return u.attach("result.txt", testapp.Answer(u.t, request, func(d zengin.Debit) string {
		if d.Number == account {
			return result
		}
		return zengin.Collected
	})).press("Take in the result")
}

func pdfText(t testing.TB, content []byte) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "pdftotext", "-layout", "-", "-")
	command.Stdin = bytes.NewReader(content)
	text, err := command.Output()
	testapp.Must(t, err)
	return string(text)
}

func says(t testing.TB, text string, words ...string) {
	t.Helper()
	for _, w := range words {
		if !strings.Contains(text, w) {
			t.Fatalf("no %q in\n%s", w, text)
		}
	}
}

func TestFromPaperAndSlipToDebitThroughAFailureAndBack(t *testing.T) {
	p := open(t)
	c, u, s := p.Of("paper")[0], p.visitor(), p.visitor()
	november := p.Bill(c, "2026-11")
	equal(t, "November's fees", november.Priced.Fees, 530)
	u.signIn("paper").see("Overdue").press("Bills", "November 2026")
	says(t, pdfText(t, u.download("Invoice (PDF)")), "架空 一郎 様", "T9000000000000", "10%対象", say.Yen(november.Tax).JA)
	says(t, pdfText(t, u.download("Payment slip")), strings.ReplaceAll(november.Number, "-", ""), "0000001")
	u.press("Contract", "Payment and paper", "Stop the paper statement").next().see("¥420 a month", "¥5,040 a year", "December 2026").press("Make this change")
	register := func() {
		u.signIn("paper").press("Contract", "Payment and paper", "Direct debit").giveBankAccount().seeNo("1234567").press("Register this account", "Direct debit").see("Direct debit mandate form")
		s.signIn("support").press("Bank account registration", "Approve", "Approve")
	}
	register()
	equal(t, "December's fees", p.billNext(c, "2026-12").Priced.Fees, 0)
	s.collect("2027-01-20", "1234567", "1").see("1 failed")
	equal(t, "January's fees", p.billNext(c, "2027-01").Priced.Fees, 420)
	u.signIn("paper").see("A collection failed")
	register()
	s.signIn("billing").press("Money", "Arrears").see("架空 一郎").press("Money", "Record a payment").next("amount", fmt.Sprint(p.Balance(c)), "reference", "D0002").see("架空 一郎").press("Record the payment")
	february := p.billNext(c, "2027-02")
	s.collect("2027-03-23", "1234567", zengin.Collected).see("0 failed").press("Money", "Month-end report").see("It agrees with the ledger")
	equal(t, "fees and balance", [2]int64{february.Priced.Fees, p.Balance(c)}, [2]int64{0, 0})
	says(t, pdfText(t, u.signIn("paper").press("Bills", "February 2027").download("Receipt")), "領収書", say.Yen(february.Total).JA)
	year := u.press("Bills").download("Download the bills of 2027")
	archive, err := zip.NewReader(bytes.NewReader(year), int64(len(year)))
	testapp.Must(t, err)
	equal(t, "bills in the ZIP", len(archive.File), 2)
}

func TestACardAndForfeitingTheWebPlan(t *testing.T) {
	p := open(t)
	c := p.Of("card")[0]
	u := p.visitor().visit("/forgot").fill("email", "card@example.com").press("Send the link").visit(p.MailedLink("card@example.com", "/activate/")).fill("password", testapp.Password).press("Save").signIn("card")
	says(t, pdfText(t, u.press("See the bill").download("Invoice (PDF)")), "〓田", "U+20BB7")
	u.press("Contract", "Payment and paper", "Credit card", "Continue", "Open the processor's page").see("stand-in").press("使えるカード").see("ending 4242")
	p.GoTo("2026-12-29")
	equal(t, "balance after the charge", p.Balance(c), 0)
	u.signIn("card").press("Contract", "Payment and paper", "Payment slip").see("Your plan would change").press("Switch to slips").see("There is a problem").fill("warned", "yes").press("Switch to slips")
	equal(t, "January's plan", p.billNext(c, "2027-01").Inputs.Plan, "lv-standard-b")
}

func TestTheMonthsWorkFromImportToCorrection(t *testing.T) {
	p := open(t)
	fridge := p.Of("shop")[1]
	s := p.as("billing").press("Billing").see("Held bills", "2026-11-12").press("Check the readings").see("3 half hours are missing").press("Enter agreed usage")
	s.next("kwh", "4.5", "reason", "前後の値から").see("3 half hours").press("Confirm", "Billing", "Preview the bill run").see("Nothing has been issued yet").press("Issue them")
	equal(t, "agreed days", fmt.Sprint(p.Bill(fridge, "2026-11").Inputs.AgreedDays), "[2026-11-12]")
	says(t, pdfText(t, s.press("Billing").download("Print the post")), "払込票", "架空 一郎")

	home := p.Of("home")[0]
	before := p.Bill(home, "2026-11")
	s.press("Imports", "Readings").attach("bad.csv", []byte("supply_point,start,kwh\n1.23E+20,2026-11-02 00:00,1\n")).press("Preview it").see("line 2", "Nothing from bad.csv was stored")
	s.press("Readings").attach("訂正.csv", []byte("supply_point,start,kwh\n"+home.SupplyPoint+",2026-11-02 00:00,9\n")).press("Preview it").see("1 corrected").press("Import it").see("Imported")
	s.press("Queue", "Bill correction", "Approve").next().see(say.Yen(before.Total).EN).press("Approve")
	after := p.Bill(home, "2026-11")
	equal(t, "the balance", [2]int64{p.Balance(home), after.ReplacesID.ID()}, [2]int64{after.Total, before.ID})
	p.as("home").press("See the bill").see("This is a corrected bill").press("See the bill it replaces").see("made void")

	s.press("Money", "Match").fill("number", "D0002").press("Match the payment").visit("/staff/customers/", home.CustomerID).press("One-off charge")
	s.next("kind", "penalty", "yen", "1000", "note", "試験").press("Confirm").see("¥3,000").press("Cancel").next("reason", "誤り").press("Confirm", "Write off").next("reason", "回収不能").press("Confirm")
	equal(t, "after the write-off", p.Balance(home), 0)
}

func TestUnitPricesFromFuelPrices(t *testing.T) {
	p := open(t)
	s := p.as("billing").press("Billing", "Work out the unit prices")
	s.next("month", "2027-02", "crude", "68,811", "lng", "82,647", "coal", "18,082").see("JEPX prices for", "incomplete")
	spot := "受渡日,時刻コード,エリアプライス北海道(円/kWh)\n"
	for d := testapp.Date("2026-09-01"); d <= testapp.Date("2026-11-30"); d++ {
		for slot := range billing.SlotsPerDay {
			spot += fmt.Sprint(d, ",", slot+1, ",10.00\n")
		}
	}
	p.Import("jepx", spot)
	s.press("Continue").see("The working", "−¥7.33").press("Approve these prices").visit("/prices/2027-02").see("68,811")
}

func TestTerminationForArrearsWaitsItsNotice(t *testing.T) {
	p := open(t)
	path := fmt.Sprint("/staff/customers/", p.Of("paper")[0].CustomerID)
	s := p.as("billing").visit(path).press("Termination notice", "Confirm", "Terminate").next("ground", "arrears", "reason", "未払い").see("There is a problem")
	p.as("paper").see("Termination notice")
	p.GoTo("2027-01-05")
	s.signIn("billing").visit(path).press("Terminate").next("ground", "arrears", "on", "2027-01-06", "reason", "未払い").press("Confirm").see("Ends on 6 Jan 2027")
}
