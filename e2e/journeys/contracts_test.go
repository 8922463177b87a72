package journeys

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/demo"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/visit"
	"mypage/internal/text/display"
)

// bankAccount is the step that gives an account, typed as people do.
var bankAccount = []string{"bank", "０１１６", "branch", "101", "account", "123-4567", "holder", "ほっかい　じろー"}

func acceptApplication(staff *visit.User, name string, fields ...string) {
	staff.Visit("/staff?kind=application").
		PressInRow(name, "").See("Attestation evidence").
		Press("Accept").
		Fill(fields...).
		Fill("screening", "名簿と照合", "clear", "yes").Press("Accept and form").See("The contract is formed")
}

func TestApplyingThroughToTheFirstBill(t *testing.T) {
	p := open(t)
	p.Import("postal", "01108,004,0040000,ﾎ,ｻ,ｲ,北海道,札幌市厚別区,以下に掲載がない場合\n"+
		"01110,004,0040000,ﾎ,ｻ,ｲ,北海道,札幌市清田区,以下に掲載がない場合\n")
	point := demo.SupplyPoint(500)
	u := p.Visitor().Visit("/apply").Press("Continue").See("There is a problem")
	u.Next("switching", "true", "use", "home", "channel", "web").See("Estimate: about").
		Next("plan", "lv-web").
		Next("size", "30")
	u.Next("name", "髙﨑 𠮷男", "kana", "たかさき よしお", "email", "new@example.com", "phone", "０１１－０００－１２３４")
	u.Next("postal_code", "〒004 0000", "supply_point", point, "start", "2027/1/1",
		"present_retailer", "架空電力", "present_number", "12-345").
		Next("town", "札幌市清田区", "address", "架空町1-1").
		Next("payment", "debit").
		Next(bankAccount...)
	u.See("What switching may cost you").
		Next("disadvantages", "yes", "terms", "yes", "electronic", "yes").
		Next("attested", "yes")
	u.See("タカサキ", "ﾎﾂｶｲ ｼﾞﾛ-", "Term and renewal").
		Press("Change: Contract").
		Next("size", "40").See("This page has changed").
		Next("disadvantages", "yes", "terms", "yes", "electronic", "yes").See("40 A", "架空電力").
		Press("Apply with these details").See("Email to confirm").SeeNo("Confirm my address")
	u.Visit(p.MailedLink("new@example.com", "/follow/")).Press("Confirm my address").See("With our staff")

	acceptApplication(p.As("support"), "髙﨑")
	u.Visit(p.MailedLink("new@example.com", "/activate/")).
		Fill("password", testapp.Password).Press("Save").
		SignIn("new").See("Your supply starts")
	u.Press("Inbox", "Documents", "Contract").See("髙﨑 𠮷男")
	c := p.At(point)
	bill := p.BillNext(c, "2027-01")
	equal(t, "the first bill", bill.Inputs.Service, billing.Service{Plan: "lv-web", Size: 40})
	equal(t, "the ward", c.Municipality, "01110")
}

func TestStaffEnterADoorSaleAndAPostedCoolingOff(t *testing.T) {
	p := open(t)
	point := demo.SupplyPoint(501)
	s := p.As("support").Press("Customers", "Enter an application")
	s.Next("switching", "false", "use", "home", "channel", "door", "salesperson", "見本 営業", "received", "2026-12-19").
		Next("plan", "lv-standard-b").
		Next("size", "30").
		Next("name", "郵送 見本", "kana", "ユウソウ", "phone", "0110001234")
	s.Next("postal_code", "0600001", "start", "2026-12-21").
		Next("address", "札幌市中央区架空町9").
		Next("payment", "slip").
		Next("terms", "yes").
		Next("attested", "yes").
		Press("Apply with these details")
	acceptApplication(s, "郵送 見本", "supply_point", point)
	c := p.At(point)
	bill := p.BillNext(c, "2026-12")
	p.Do(0, func(op *usecase.Op) error {
		_, err := payments.Record(op, payments.Incoming{Amount: bill.Total, PaidOn: op.Today, Reference: bill.Number})
		return err
	})
	s.SignIn("support").
		Visit("/staff/customers?q=ﾕｳｿｳ").
		Press("郵送 見本", "Make a change", "Cooling off").
		Fill("postmark", "2026-12-26", "restore", "yes").Press("Cool off now").See("Your contract is cancelled")
	s.Press("Bills").See("Void").
		Press("Payments and balance").See("We owe you a refund").
		Press("Get a refund").
		Next(bankAccount...).
		Press("Refund to this account")
	s.SignIn("billing").
		Press("Money").See(display.Yen(bill.Total).EN).
		Press("Mark as paid").See("1234567").
		Press("Mark as paid")
	equal(t, "balance", p.Balance(c), 0)
}

func TestCoolingOffSignedInAndFromThePublicForm(t *testing.T) {
	p := open(t)
	p.As("home").Press("Contract", "Cooling off").See("sold at the door or by telephone")
	p.As("cooling").See("Fri 25 Dec 2026, until 23:59:59", "6 days").Press("Cool off").See("クーリング・オフ")
	u := p.Visitor().Visit("/contact").
		Press("To cool off").
		Fill("name", "例示 健太", "address", "江別市", "email", "cooling@example.com").Press("Send my notice").
		See("10:00:00").SeeNo("架空町3-1")
	u.Visit(p.MailedLink("cooling@example.com", "/follow/")).
		Press("Cool off this contract").See("Your contract is cancelled").
		Press("Cooling-off receipt")
	equal(t, "cooled off", p.Of("cooling")[0].CooledOff(), true)
}

func TestChangingPlanWithdrawingAndAskingForAnException(t *testing.T) {
	p := open(t)
	p.As("hotel").Press("Contract", "Change plan").See("Possible from 1 Apr 2027", "Possible from 1 Jan 2027")
	u := p.As("home").Press("Contract", "Change plan").
		Next("plan", "lv-web").
		Next().
		Next("attested", "yes").
		Press("Ask for this plan").See("Booked").
		Press("Withdraw it", "Withdraw it").See("Withdrawn")
	u.Press("Contract", "Change plan").
		Next("plan", "lv-flat").
		Next("early", "true").
		Next("on", "2027-01-01", "reason", "家族が増えたため").
		Next("attested", "yes").
		Press("Ask for this plan").See("With our staff")
	s := p.As("support").Fill("kind", "exception").
		Press("Filter", "Change of plan", "Change: Assignee", "Assign", "Ask for more").
		Fill("words", "いつからですか").Press("Ask for more")
	u.Press("Home").See("This needs something from you").
		Press("Read it").See("いつからですか").
		Press("Send a message").
		Fill("words", "1月からです").Press("Send")
	s.Visit("/staff?assignee=me").
		Press("Change of plan", "Approve").
		Fill("words", "事情を確認").Press("Approve").See("Booked")
	equal(t, "January's plan", p.BillNext(p.Of("home")[0], "2027-01").Inputs.Plan, "lv-flat")
	u.SignIn("home").Press("Inbox").See("見本 サポート").Press("Requests", "Change of plan")
}

func TestChangingSizeAndMovingHouse(t *testing.T) {
	p := open(t)
	old := p.Of("home")[0]
	u := p.As("home").Press("Contract", "Change size").
		Next("size", "30", "on", "2027-01-01").
		Next("attested", "yes").
		Press("Ask for this size")
	s := p.As("support").Visit("/staff?kind=size").Press("Change of size", "Approve", "Approve")
	u.Press("Contract", "Move house").
		Next("on", "2027-01-16").
		Next("channel", "web").
		Next().
		Next().
		Next("postal_code", "0700000", "start", "2027-01-16").
		Next("address", "旭川市架空町1").
		Next("payment", "slip")
	u.Next("terms", "yes", "electronic", "yes").
		Next("attested", "yes").See("15 Jan 2027").
		Press("End here and apply there")
	acceptApplication(s, "見本 花子", "supply_point", demo.SupplyPoint(502))
	final := p.BillNext(old, "2027-01")
	equal(t, "the final bill", fmt.Sprint(final.Inputs.Size, " ", final.ToOn), "30 2027-01-15")
	u.SignIn("home").
		Press("Contract").See("Ended", "旭川市架空町1").
		Press("Add a site").See("In the name of 見本 花子")
}

func TestBusinessErrands(t *testing.T) {
	p := open(t)
	u := p.As("factory").Press("Contract", "駐車場の融雪", "Choose the minimum-use period").
		Next("first", "January").
		Press("Choose this period").See("1 Oct 2027")
	u.Press("Contract", "自家発補給", "Notify inspection dates").
		Next("days", "2027-07-05〜2027-07-07").See("avoid inspections in July").
		Press("Notify these dates")
	u.Press("Contract", "新倉庫の工事", "Extend the period").
		Next("on", "2027-06-01").
		Next("attested", "yes").
		Press("Ask to extend")
	u.Press("Contract", "本社の予備線", "Do not renew").See("1 Apr 2027").Press("End with this term")
	u.Press("Contract", "自家発補給", "End the contract").
		Next("on", "2027-02-01").See("within a year").
		Press("End the contract").See("Booked")
	p.As("support").Press("Inspection dates", "Approve", "Approve", "Queue", "Extension", "Approve", "Approve")
	own := p.Of("factory")
	days, err := p.Op().Q.InspectionDays(t.Context(), own[3].ID)
	testapp.Must(t, err)
	equal(t, "the snow period", own[2].On(testapp.Date("2027-10-01")).SnowFrom.String(), "January")
	equal(t, "inspection days", len(days), 3)
	equal(t, "the end asked for", own[3].EndOn.String(), "2027-02-01")
	equal(t, "the end of the term", own[5].EndOn.String(), "2027-04-01")
	equal(t, "the extended end", own[4].EndOn.String(), "2027-06-01")
}
