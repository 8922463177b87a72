package journeys

import (
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/customer/mailer"
	"mypage/internal/format/formattest"
	"mypage/internal/testapp"
	"mypage/internal/testapp/mailserver"
	"mypage/internal/testapp/scanner"
	"mypage/internal/text/display"
)

func TestAPrintedSlipIsScannedPaidAtAStoreAndSettlesItsBill(t *testing.T) {
	p := open(t)
	bill := p.Bill(p.Of("paper")[0], "2026-11")
	u := p.As("paper").Press("Bills", "November 2026").See("Pay at a convenience store or by app")
	slip := u.Download("Payment slip")
	pdfSays(t, slip, "払込取扱票", "払込受領証", "受領書", "(91)999999-00000")

	digits := scanner.Picture(t, scanner.Print(t, slip, 300))

	own := "000" + strings.ReplaceAll(bill.Number, "-", "")
	want := "91" + "999999" + "00000" + own + "0" + "999999" + "0" + fmt.Sprintf("%06d", bill.Total)
	equal(t, "the barcode", digits[:43], want)
	for _, dpi := range []int{150, 400, 600} {
		equal(t, fmt.Sprint("at ", dpi, " dpi"), scanner.Picture(t, scanner.Print(t, slip, dpi)), digits)
	}
	row := formattest.StoreRow{Kind: "01", Day: "20261219", Time: "1815", Barcode: digits, Yen: bill.Total}
	p.Import("payments", formattest.StoresHeader+row.String())
	equal(t, "outstanding", p.Now(bill.Bill).Outstanding, 0)
	u.Visit("/bills/", bill.Number).See("Convenience store or post office", "Receipt").SeeNo("by app")
}

func TestARefundToAPassbookLeavesInTheBanksFile(t *testing.T) {
	p := open(t)
	c := p.Of("home")[0]
	p.PayIn(c, p.Balance(c)+1200)
	p.As("home").Visit("/payments/refund").
		Next("bank", "ゆうちょ銀行", "branch", "14030", "account", "12345671", "holder", "みほん").
		Press("Refund to this account")

	s := p.As("billing").Press("Money", "Sending refunds", "Make a request", "Make the request").See("¥1,200")

	record := strings.Split(string(s.Download("Request file")), "\r\n")[1]
	equal(t, "bank, branch and account", record[1:5]+" "+record[20:23]+" "+record[42:50], "9900 408 11234567")
	s.Press("Cancel", "Cancel it", "Make a request", "Make the request")
	s.Press("Money").See("With the bank").Press("Mark as paid").See("Do not send it by hand")
	p.SetDay("2026-12-21")
	s.SignIn("billing").Press("Money", "Sending refunds", "Mark all as sent", "Mark all as sent").See("Sent")
	equal(t, "balance", p.Balance(c), 0)
}

func TestAPassbookIsRegisteredOnAFormOfItsOwn(t *testing.T) {
	p := open(t)

	p.As("paper").Visit("/contracts/", p.Of("paper")[0].ID, "/debit").
		Next("bank", "ゆうちょ銀行", "branch", "14030", "account", "12345671", "holder", "みほん").See("記号14030").
		Press("Register this account", "Japan Post Bank automatic").See("ゆうちょ銀行 御中", "14030", "顧客番号")
}

func TestStaffConfirmAReadingThatHoldsItsBill(t *testing.T) {
	p := open(t)
	c := p.AddSite(testapp.Site{Start: "2026-11-01"})
	p.MeterMonth(c, "2026-11", 200)
	p.Import("readings", "supply_point,start,kwh\n"+c.SupplyPoint+",2026-11-10 09:00,31\n")
	equal(t, "issued", p.Run("2026-11").Issued, 0)

	p.As("billing").Visit("/staff/billing?month=2026-11").See("2026-11-10 09:00").
		Press("Check the readings", "Confirm as right").
		Next("reason", "送配電事業者に確認").See("2026-11-10 09:00", "31").
		Press("Confirm")

	equal(t, "issued", p.Run("2026-11").Issued, 1)
}

func TestACustomerAuthenticatesTheirCardAndPaysOnThePage(t *testing.T) {
	p := open(t)
	c := p.Of("home")[0]
	u := p.As("home").Press("Contract", "Payment and paper", "Credit card", "Continue", "Open the").
		Press("本人認証の要るカード").See("ending 3184")
	bill := p.BillNext(c, "2026-12")
	p.GoTo("2027-01-26")

	u.SignIn("home").See("confirm who you are").Press("Bills", "December 2026", "Pay by card").
		See(display.Yen(bill.Total).EN).
		Press("Continue", "Open the", "認証して支払う").See("has been paid by card")

	equal(t, "outstanding", p.Now(bill.Bill).Outstanding, 0)
	equal(t, "the way of paying", p.Reload(c).On(p.Today()).Payment, billing.Card)
}

func TestStaffSeeAnAddressThatRefusesMailAndCanSendAgain(t *testing.T) {
	p := open(t)
	c := p.Of("home")[0]
	server := mailserver.Start(t, mailserver.Habits{RefusesRecipient: map[string]int{"home@example.com": 550}})
	p.Settings.Mail = server.Settings
	p.RegisterAccount(c)
	testapp.Must(t, mailer.Deliver(t.Context(), p.App.App))

	s := p.As("support").Visit("/staff/customers/", c.CustomerID).See("Mail does not arrive").
		See("refused for the test").Press("sending SMTP").See("home@example.com")
	s.PressInRow("home@example.com", "Send again")

	s.Visit("/staff/customers/", c.CustomerID).SeeNo("Mail does not arrive")
}
