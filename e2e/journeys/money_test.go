package journeys

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/format/zengin"
	"mypage/internal/testapp"
	"mypage/internal/testapp/visit"
	"mypage/internal/text/display"
)

// collect makes a debit request and takes in the bank's answer, in which the given account has this result.
func collect(t testing.TB, staff *visit.User, on, account, result string) *visit.User {
	t.Helper()
	request := staff.SignIn("billing").
		Press("Money", "Direct debit", "Make a request").
		Fill("on", on).Press("Make the request").
		Download("Request file")
	staff.Press("Take in a result").
		Attach("request.txt", request).Press("Take in the result").See("this is a request, not a result")
	answer := testapp.Answer(t, request, func(d zengin.Debit) string {
		if d.Number == account {
			return result
		}
		return zengin.Collected
	})
	return staff.Attach("result.txt", answer).Press("Take in the result")
}

func TestFromPaperAndSlipToDebitThroughAFailureAndBack(t *testing.T) {
	p := open(t)
	c := p.Of("paper")[0]
	u := p.Visitor()
	s := p.Visitor()
	november := p.Bill(c, "2026-11")
	equal(t, "November's fees", november.Priced.Fees, 530)
	u.SignIn("paper").See("Overdue").Press("Bills", "November 2026")
	pdfSays(t, u.Download("Invoice (PDF)"), "架空 一郎 様", "T9000000000000", "10%対象", display.Yen(november.Tax).JA)
	pdfSays(t, u.Download("Payment slip"), strings.ReplaceAll(november.Number, "-", ""), "0000001")
	u.Press("Contract", "Payment and paper", "Stop the paper statement").
		Next().See("¥420 a month", "¥5,040 a year", "December 2026").
		Press("Make this change")
	register := func() {
		u.SignIn("paper").
			Press("Contract", "Payment and paper", "Direct debit").
			Next(bankAccount...).SeeNo("1234567").
			Press("Register this account", "Direct debit").See("Direct debit mandate form")
		s.SignIn("support").Press("Bank account registration", "Approve", "Approve")
	}
	register()
	equal(t, "December's fees", p.BillNext(c, "2026-12").Priced.Fees, 0)
	collect(t, s, "2027-01-20", "1234567", "1").See("1 failed")
	equal(t, "January's fees", p.BillNext(c, "2027-01").Priced.Fees, 420)
	u.SignIn("paper").See("A collection failed")
	register()
	s.SignIn("billing").
		Press("Money", "Arrears").See("架空 一郎").
		Press("Money", "Record a payment").
		Next("amount", fmt.Sprint(p.Balance(c)), "reference", "D0002").See("架空 一郎").
		Press("Record the payment")
	february := p.BillNext(c, "2027-02")
	collect(t, s, "2027-03-23", "1234567", zengin.Collected).See("0 failed").
		Press("Money", "Month-end report").See("It agrees with the ledger")
	equal(t, "fees and balance", [2]int64{february.Priced.Fees, p.Balance(c)}, [2]int64{0, 0})
	receipt := u.SignIn("paper").Press("Bills", "February 2027").Download("Receipt")
	pdfSays(t, receipt, "領収書", display.Yen(february.Total).JA)
	year := u.Press("Bills").Download("Download the bills of 2027")
	archive, err := zip.NewReader(bytes.NewReader(year), int64(len(year)))
	testapp.Must(t, err)
	equal(t, "bills in the ZIP", len(archive.File), 2)
}

func TestACardAndForfeitingTheWebPlan(t *testing.T) {
	p := open(t)
	c := p.Of("card")[0]
	u := p.Visitor().Visit("/forgot").Fill("email", "card@example.com").Press("Send the link")
	u.Visit(p.MailedLink("card@example.com", "/activate/")).
		Fill("password", testapp.Password).Press("Save").
		SignIn("card")
	pdfSays(t, u.Press("See the bill").Download("Invoice (PDF)"), "吉田", "U+20BB7")
	u.Press("Contract", "Payment and paper", "Credit card", "Continue", "Open the processor's page").
		See("stand-in").
		Press("使えるカード").See("ending 4242")
	p.GoTo("2026-12-29")
	equal(t, "balance after the charge", p.Balance(c), 0)
	u.SignIn("card").
		Press("Contract", "Payment and paper", "Payment slip").See("Your plan would change").
		Press("Switch to slips").See("There is a problem").
		Fill("warned", "yes").Press("Switch to slips")
	equal(t, "January's plan", p.BillNext(c, "2027-01").Inputs.Plan, "lv-standard-b")
}

func TestTheMonthsWorkFromImportToCorrection(t *testing.T) {
	p := open(t)
	fridge := p.Of("shop")[1]
	s := p.As("billing").Press("Billing").See("Held bills", "2026-11-12").
		Press("Check the readings").See("3 half hours are missing").
		Press("Enter agreed usage")
	s.Next("kwh", "4.5", "reason", "前後の値から").See("3 half hours").
		Press("Confirm", "Billing", "Preview the bill run").See("Nothing has been issued yet").
		Press("Issue them")
	equal(t, "agreed days", fmt.Sprint(p.Bill(fridge, "2026-11").Inputs.AgreedDays), "[2026-11-12]")
	pdfSays(t, s.Press("Billing").Download("Print the post"), "払込票", "架空 一郎")

	home := p.Of("home")[0]
	before := p.Bill(home, "2026-11")
	s.Press("Imports", "Readings").
		Attach("bad.csv", []byte("supply_point,start,kwh\n1.23E+20,2026-11-02 00:00,1\n")).Press("Preview it").
		See("line 2", "Nothing from bad.csv was stored")
	corrected := []byte("supply_point,start,kwh\n" + home.SupplyPoint + ",2026-11-02 00:00,5\n")
	s.Press("Readings").
		Attach("訂正.csv", corrected).Press("Preview it").See("1 corrected").
		Press("Import it").See("Imported")
	s.Press("Queue", "Bill correction", "Approve").Next().See(display.Yen(before.Total).EN).Press("Approve")
	after := p.Bill(home, "2026-11")
	equal(t, "the balance", [2]int64{p.Balance(home), after.ReplacesID.ID()}, [2]int64{after.Total, before.ID})
	p.As("home").Press("See the bill").See("This is a corrected bill").
		Press("See the bill it replaces").See("made void")

	s.Press("Money", "Match").
		Fill("number", "D0002").Press("Match the payment").
		Visit("/staff/customers/", home.CustomerID).
		Press("One-off charge")
	s.Next("kind", "penalty", "yen", "1000", "note", "試験").
		Press("Confirm").See("¥3,000").
		Press("Cancel").
		Next("reason", "誤り").
		Press("Confirm", "Write off").
		Next("reason", "回収不能").
		Press("Confirm")
	equal(t, "after the write-off", p.Balance(home), 0)
}

func TestUnitPricesFromFuelPrices(t *testing.T) {
	p := open(t)
	s := p.As("billing").Press("Billing", "Work out the unit prices")
	s.Next("month", "2027-02", "crude", "68,811", "lng", "82,647", "coal", "18,082").
		See("JEPX prices for", "incomplete")
	spot := "受渡日,時刻コード,エリアプライス北海道(円/kWh)\n"
	for d := testapp.Date("2026-09-01"); d <= testapp.Date("2026-11-30"); d++ {
		for slot := range billing.SlotsPerDay {
			spot += fmt.Sprint(d, ",", slot+1, ",10.00\n")
		}
	}
	p.Import("jepx", spot)
	s.Press("Continue").See("The working", "−¥7.33").
		Press("Approve these prices").
		Visit("/prices/2027-02").See("68,811")
}

func TestTerminationForArrearsWaitsItsNotice(t *testing.T) {
	p := open(t)
	path := fmt.Sprint("/staff/customers/", p.Of("paper")[0].CustomerID)
	s := p.As("billing").Visit(path).
		Press("Termination notice", "Confirm", "Terminate").
		Next("ground", "arrears", "reason", "未払い").See("There is a problem")
	p.As("paper").See("Termination notice")
	p.GoTo("2027-01-05")
	s.SignIn("billing").
		Visit(path).
		Press("Terminate").
		Next("ground", "arrears", "on", "2027-01-06", "reason", "未払い").
		Press("Confirm").See("Ends on 6 Jan 2027")
}
