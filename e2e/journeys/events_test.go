package journeys

import (
	"strings"
	"testing"

	"mypage/billing"
	"mypage/e2e/portal"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/testapp/visit"
	"mypage/internal/text/display"
	"mypage/store/db"
)

func yen(amount int64) string { return display.Yen(amount).EN }

func staffAt(p *portal.Portal, c *contracts.Contract) *visit.User {
	return p.As("billing").Visit("/staff/customers/", c.CustomerID)
}

func november(p *portal.Portal, persona string) (*contracts.Contract, db.Bill) {
	c := p.Of(persona)[0]
	return c, p.Bill(c, "2026-11").Bill
}

func TestTheHomePageAddsUpTheBillsOfOneDay(t *testing.T) {
	p := open(t)
	var due int64
	for _, c := range p.Of("factory") {
		if bill := p.Bill(c, "2026-11"); bill.DueOn == testapp.Date("2026-12-23") {
			due += bill.Total
		}
	}
	p.As("factory").See(yen(due) + " is due on Wed 23 Dec 2026, by direct debit")
}

func TestACorrectionWhileTheDebitIsAtTheBank(t *testing.T) {
	p := open(t)
	c, bill := november(p, "home")
	p.As("billing").Press("Money", "Direct debit", "Make a request").
		Fill("on", "2026-12-18").Press("Make the request").See("has passed").
		Fill("on", "2026-12-25").Press("Make the request").See("7 bill(s) will be collected after their due date")
	p.MeterMonth(c, "2026-11", 100)

	staffAt(p, c).PressInRow(bill.Number, "Correct").Next("reason", "検針値の訂正").
		See("A debit is at the bank", "debit "+yen(bill.Total)+" on 25 Dec 2026").Press("Confirm")

	lowered := p.Bill(c, "2026-11")
	back := bill.Total - lowered.Total
	u := p.As("home").See("We will debit "+yen(bill.Total), yen(back)+" is no longer owed").Press("See the bill").
		See("検針値の訂正. The difference")
	pdfSays(t, u.Download("Invoice (PDF), with its credit note"),
		"適格返還請求書", bill.Number, "2026年11月1日", display.Yen(back).JA, display.Yen(bill.Total).JA+"を、2026年12月25日")
	p.As("billing").Press("Task").See("Ask the bank to stop the debit").Press("Mark as done", "Mark as done")
	p.As("home").SeeNo("We will debit").See(yen(lowered.Total) + " is due on")
}

func TestStaffAreWarnedBeforePayingABillThatIsAtTheBank(t *testing.T) {
	p := open(t)
	_, bill := november(p, "home")
	p.RequestDebits("2026-12-22")
	p.As("billing").Press("Money", "Record a payment").
		Next("amount", "100", "reference", bill.Number).See("A debit is at the bank").
		Press("Money", "Match").
		Fill("number", bill.Number).Press("Match the payment").See("There is a problem", "already been asked to debit").
		Fill("at_bank", "yes").Press("Match the payment").See("That is recorded")
	equal(t, "outstanding", p.Now(bill).Outstanding, bill.Total-5000)
}

func TestWritingOffPartRecoveringAndUndoing(t *testing.T) {
	p := open(t)
	c, bill := november(p, "paper")
	s := staffAt(p, c).PressInRow(bill.Number, "Write off").
		Next("amount", "3,000", "reason", "一部免除").
		Press("Confirm").See("Part written off")
	u := p.As("paper").Visit("/bills/", bill.Number).See("Written off: −¥3,000", "Please pay "+yen(bill.Total-3000))
	left := display.Yen(bill.Total - 3000).JA
	pdfSays(t, u.Download("Invoice (PDF)"), "お支払いいただく額", left)
	pdfSays(t, u.Download("Payment slip"), left)

	p.Pay(bill, bill.Total-1000)
	u.Visit("/bills/", bill.Number).See("Written off: −¥1,000", "There is nothing to pay").
		Visit("/payments").See("Write-off recovered")
	s.Press("Money", "Month-end report").
		Visit("/staff/money/month-end?month=2026-12").See("Write-offs recovered", "¥2,000")

	staffAt(p, c).PressInRow(bill.Number, "Undo the write-off").Next("reason", "誤り").Press("Confirm")
	u.Visit("/bills/", bill.Number).See("Please pay ¥1,000").Visit("/payments").See("Write-off taken back")
}

func TestAShortfallFromTheHomePageToTheNextInvoice(t *testing.T) {
	p := open(t)
	c, bill := november(p, "home")
	paid := p.Pay(bill, bill.Total+5503)
	p.Refund(c)
	p.Reverse(paid)

	p.As("home").See(yen(bill.Total+5503), "¥5,503 is a shortfall")
	p.As("billing").Press("Money", "Arrears").See("Shortfalls, due with the next bill", "¥5,503")
	december := p.BillNext(c, "2026-12")

	u := p.As("home").Visit("/bills/", december.Number).See("Shortfall carried over: +¥5,503")
	pdfSays(t, u.Download("Invoice (PDF)"), "前回までの不足額", display.Yen(december.Total+5503).JA)
	p.As("billing").Press("Money", "Arrears").See("Waiting for us to collect").SeeNo("Shortfalls")
}

func TestClosingAMonthFromTheConsole(t *testing.T) {
	p := open(t)
	p.As("billing").Press("Money", "Month-end report").See("November 2026", "may change").
		Press("Close this month").See("posted on 1 Dec 2026").
		Press("Close it").See("its figures never change").SeeNo("Close this month").
		Visit("/staff/money/month-end?month=2026-12").See("may change").SeeNo("Close this month")
}

func TestASkippedMonthIsListedForStaff(t *testing.T) {
	p := open(t)
	c := p.Of("home")[0]
	p.As("billing").Press("Billing", "Unbilled months").See("Every month that is over is billed or held")
	p.BillNext(c, "2027-01")
	p.As("billing").Press("Billing", "Unbilled months").See("December 2026", c.Address).
		PressInRow(c.Address, "December 2026").See("Preview the bill run")
}

func TestCreditOfOneWhoHasLeftIsOnTheListOfRefunds(t *testing.T) {
	p := open(t)
	c := p.AddSite(testapp.Site{Start: "2026-11-01", End: "2026-12-01"})
	p.MeterMonth(c, "2026-11", 100)
	p.Run("2026-11")
	p.PayIn(c, p.Balance(c)+1234)
	p.As("billing").Press("Money").See("Credit of an ended contract", "¥1,234").
		Press("Enter the account").See("Get a refund")
}

func TestSlipsAtHighVoltageAreAgreedAndPrintedWithTheInvoice(t *testing.T) {
	p := open(t)
	c := p.Of("hotel")[0]
	p.As("hotel").Press("Contract", "Payment and paper", "Payment slip", "Ask for slips").See("There is a problem").
		Fill("reason", "社内の規程").Press("Ask for slips").See("Our staff will tell you the outcome")
	p.As("support").Press("Request for payment slips").See("社内の規程").Press("Approve", "Approve")

	december := p.BillNext(c, "2026-12")

	equal(t, "way of paying", december.Payment, billing.Slip)
	slip := p.As("hotel").Visit("/bills/", december.Number).Download("Payment slip")
	pdfSays(t, slip, "電気料金請求書", "基本料金", "払込票")
	pdfSays(t, p.As("billing").Press("Billing").Download("Print the post"), "見本ホテル", "245 kW × 85%")
}

func TestReturnedWorksGetACreditNoteWithNoDueDate(t *testing.T) {
	p := open(t)
	c := p.Of("hotel")[0]
	for _, amount := range []string{"110000", "-2200"} {
		p.As("billing").Visit("/staff/customers/", c.CustomerID, "/contracts/", c.ID, "/charge").
			Next("kind", "construction", "yen", amount, "note", "工事").
			Press("Confirm")
	}
	u := p.As("hotel").Visit("/bills/202612-0000002").See("Nothing to pay").SeeNo("Due on")
	pdfSays(t, u.Download("Invoice (PDF), with its credit note"), "適格返還請求書", "202612-0000001", "2,200円")
}

func TestTheDebitFormGivesTheLastDayThatIsInTime(t *testing.T) {
	p := open(t)
	p.As("billing").Press("Money", "Direct debit", "Make a request").See("The first of them is due on 23 Dec 2026")
	p.RequestDebits("2026-12-22")
	// Relief has deferred the bill that is left.
	p.As("billing").Press("Money", "Direct debit", "Make a request").See("The first of them is due on 1 Feb 2027")
}

func TestBothWhoWriteOffABillAreWarnedOfItsDebit(t *testing.T) {
	p := open(t)
	c, bill := november(p, "hotel")
	p.RequestDebits("2026-12-22")

	staffAt(p, c).PressInRow(bill.Number, "Write off").Next("reason", "倒産").
		See("A debit is at the bank", "recovers the write-off").Press("Confirm")

	p.As("admin").Press("Money", "Approve").See("A debit is at the bank").Press("Approve")
	p.As("billing").See("Ask the bank to stop the debit on 22 Dec 2026")
}

func TestALongInvoiceKeepsItsTaxWithItsTotalAndNamesItsSecondPage(t *testing.T) {
	p := open(t)
	c, bill := november(p, "paper")
	p.Pay(bill, 2000)
	p.WriteOff(bill, 1000)
	raised := p.CorrectTo(c, bill, 900)

	invoice := p.As("paper").Visit("/bills/", raised.Number).Download("Invoice (PDF)")

	_, second, _ := strings.Cut(pdfText(t, invoice), "\f")
	expect.Contains(t, "the second page", second, "（続き）", raised.Number, "合計", "うち消費税")
}
