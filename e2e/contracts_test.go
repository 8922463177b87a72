package e2e

import (
	"fmt"
	"testing"

	"github.com/mxschmitt/playwright-go"

	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/demo"
	"mypage/internal/payments"
	"mypage/internal/say"
	"mypage/internal/testapp"
)

func (u *user) giveBankAccount() *user {
	u.t.Helper()
	return u.next("bank", "０１１６", "branch", "101", "account", "123-4567", "holder", "ほっかい　じろー")
}

func (u *user) acceptApplication(name string, fields ...string) {
	u.t.Helper()
	u.visit("/staff?kind=application").must(u.page.Locator("tr", playwright.PageLocatorOptions{HasText: name}).Locator("a").Click())
	u.see("Attestation evidence").press("Accept").fill(append(fields, "screening", "名簿と照合", "clear", "yes")...).press("Accept and form").see("The contract is formed")
}

func TestApplyingThroughToTheFirstBill(t *testing.T) {
	p := open(t)
	p.Import("postal", "01108,004,0040000,ﾎ,ｻ,ｲ,北海道,札幌市厚別区,以下に掲載がない場合\n01110,004,0040000,ﾎ,ｻ,ｲ,北海道,札幌市清田区,以下に掲載がない場合\n")
	u, point := p.visitor().visit("/apply").press("Continue").see("There is a problem"), demo.SupplyPoint(500)
	u.next("switching", "true", "use", "home", "channel", "web").see("Estimate: about").next("plan", "lv-web").next("size", "30")
	u.next("name", "髙﨑 𠮷男", "kana", "たかさき よしお", "email", "new@example.com", "phone", "０１１－０００－１２３４")
	u.next("postal_code", "〒004 0000", "supply_point", point, "start", "2027/1/1").next("town", "札幌市清田区", "address", "架空町1-1").next("payment", "debit").giveBankAccount()
	u.see("What switching may cost you").next("disadvantages", "yes", "terms", "yes", "electronic", "yes").next("attested", "yes")
	u.see("タカサキ", "ﾎﾂｶｲ ｼﾞﾛ-", "Term and renewal").press("Change: Contract").next("size", "40").see("40 A").press("Apply with these details").see("Email to confirm").seeNo("Confirm my address")
	u.visit(p.MailedLink("new@example.com", "/follow/")).press("Confirm my address").see("With our staff")

	p.as("support").acceptApplication("髙﨑")
	u.visit(p.MailedLink("new@example.com", "/activate/")).fill("password", testapp.Password).press("Save").signIn("new").see("Your supply starts")
	u.press("Inbox", "Documents", "Contract").see("髙﨑 𠮷男")
	c := p.At(point)
	bill := p.billNext(c, "2027-01")
	equal(t, "the first bill", bill.Inputs.Service, billing.Service{Plan: "lv-web", Size: 40})
	equal(t, "the ward", c.Municipality, "01110")
}

func TestStaffEnterADoorSaleAndAPostedCoolingOff(t *testing.T) {
	p := open(t)
	s, point := p.as("support").press("Customers", "Enter an application"), demo.SupplyPoint(501)
	s.next("switching", "false", "use", "home", "channel", "door", "received", "2026-12-19").next("plan", "lv-standard-b").next("size", "30").next("name", "郵送 見本", "kana", "ユウソウ", "phone", "0110001234")
	s.next("postal_code", "0600001", "start", "2026-12-21").next("address", "札幌市中央区架空町9").next("payment", "slip").next("terms", "yes").next("attested", "yes").press("Apply with these details")
	s.acceptApplication("郵送 見本", "supply_point", point)
	c := p.At(point)
	bill := p.billNext(c, "2026-12")
	p.Do(0, func(op *core.Op) error {
		_, err := payments.Record(op, payments.Incoming{Amount: bill.Total, PaidOn: op.Today, Reference: bill.Number})
		return err
	})
	s.signIn("support").visit("/staff/customers?q=ﾕｳｿｳ").press("郵送 見本", "Make a change", "Cooling off").fill("postmark", "2026-12-26", "restore", "yes").press("Cool off now").see("Your contract is cancelled")
	s.press("Bills").see("Void").press("Payments and balance").see("We owe you a refund").press("Get a refund").giveBankAccount().press("Refund to this account")
	s.signIn("billing").press("Money").see(say.Yen(bill.Total).EN).press("Mark as paid").see("1234567").press("Mark as paid")
	equal(t, "balance", p.Balance(c), 0)
}

func TestCoolingOffSignedInAndFromThePublicForm(t *testing.T) {
	p := open(t)
	p.as("home").press("Contract", "Cooling off").see("sold at the door or by telephone")
	p.as("cooling").see("Fri 25 Dec 2026, until 23:59:59", "6 days").press("Cool off").see("クーリング・オフ")
	u := p.visitor().visit("/contact").press("To cool off").fill("name", "例示 健太", "address", "江別市", "email", "cooling@example.com").press("Send my notice").see("10:00:00").seeNo("架空町3-1")
	u.visit(p.MailedLink("cooling@example.com", "/follow/")).press("Cool off this contract").see("Your contract is cancelled").press("Cooling-off receipt")
	equal(t, "cooled off", p.Of("cooling")[0].CooledOff(), true)
}

func TestChangingPlanWithdrawingAndAskingForAnException(t *testing.T) {
	p := open(t)
	p.as("hotel").press("Contract", "Change plan").see("Possible from 1 Apr 2027", "Possible from 1 Jan 2027")
	u := p.as("home").press("Contract", "Change plan").next("plan", "lv-web").next().next("attested", "yes").press("Ask for this plan").see("Booked").press("Withdraw it", "Withdraw it").see("Withdrawn")
	u.press("Contract", "Change plan").next("plan", "lv-flat").next("early", "true").next("on", "2027-01-01", "reason", "家族が増えたため").next("attested", "yes").press("Ask for this plan").see("With our staff")
	s := p.as("support").fill("kind", "exception").press("Filter", "Change of plan", "Change: Assignee", "Assign", "Ask for more").fill("words", "いつからですか").press("Ask for more")
	u.press("Home").see("This needs something from you").press("Read it").see("いつからですか").press("Send a message").fill("words", "1月からです").press("Send")
	s.visit("/staff?assignee=me").press("Change of plan", "Approve").fill("words", "事情を確認").press("Approve").see("Booked")
	equal(t, "January's plan", p.billNext(p.Of("home")[0], "2027-01").Inputs.Plan, "lv-flat")
	u.signIn("home").press("Inbox").see("見本 サポート").press("Requests", "Change of plan")
}

func TestChangingSizeAndMovingHouse(t *testing.T) {
	p := open(t)
	old := p.Of("home")[0]
	u := p.as("home").press("Contract", "Change size").next("size", "30", "on", "2027-01-01").next("attested", "yes").press("Ask for this size")
	s := p.as("support").visit("/staff?kind=size").press("Change of size", "Approve", "Approve")
	u.press("Contract", "Move house").next("on", "2027-01-16").next("channel", "web").next().next().next("postal_code", "0700000", "start", "2027-01-16").next("address", "旭川市架空町1").next("payment", "slip")
	u.next("terms", "yes", "electronic", "yes").next("attested", "yes").see("15 Jan 2027").press("End here and apply there")
	s.acceptApplication("見本 花子", "supply_point", demo.SupplyPoint(502))
	final := p.billNext(old, "2027-01")
	equal(t, "the final bill", fmt.Sprint(final.Inputs.Size, " ", final.ToOn), "30 2027-01-15")
	u.signIn("home").press("Contract").see("Ended", "旭川市架空町1").press("Add a site").see("In the name of 見本 花子")
}

func TestBusinessErrands(t *testing.T) {
	p := open(t)
	u := p.as("factory").press("Contract", "駐車場の融雪", "Choose the minimum-use period").next("first", "January").press("Choose this period").see("1 Oct 2027")
	u.press("Contract", "自家発補給", "Notify inspection dates").next("days", "2027-07-05〜2027-07-07").see("avoid inspections in July").press("Notify these dates")
	u.press("Contract", "新倉庫の工事", "Extend the period").next("on", "2027-06-01").next("attested", "yes").press("Ask to extend")
	u.press("Contract", "本社の予備線", "Do not renew").see("1 Apr 2027").press("End with this term")
	u.press("Contract", "自家発補給", "End the contract").next("on", "2027-02-01").see("within a year").press("End the contract").see("Booked")
	p.as("support").press("Inspection dates", "Approve", "Approve", "Queue", "Extension", "Approve", "Approve")
	own := p.Of("factory")
	days, err := p.Op().Q.InspectionDays(t.Context(), own[3].ID)
	testapp.Must(t, err)
	equal(t, "effects", fmt.Sprint(own[2].On(testapp.Date("2027-10-01")).SnowFrom, len(days), own[3].EndOn, own[5].EndOn, own[4].EndOn), "January 3 2027-02-01 2027-04-01 2027-06-01")
}
