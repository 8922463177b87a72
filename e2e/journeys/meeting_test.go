package journeys

import (
	"net/http"
	"testing"

	"mypage/billing"
	"mypage/e2e/portal"
	"mypage/internal/testapp"
	"mypage/internal/testapp/visit"
	"mypage/store/db"
)

// These journeys have two events meet on one contract.

func bookPlan(u *visit.User, plan string) *visit.User {
	return u.Press("Contract", "Change plan").Next("plan", plan).Next().Next("attested", "yes")
}

// askToMove goes as far as the check page, for a move on 16 January.
func askToMove(u *visit.User) *visit.User {
	return u.Press("Contract", "Move house").
		Next("on", "2027-01-16").
		Next("channel", "web").
		Next().
		Next().
		Next("postal_code", "0700000", "start", "2027-01-16").
		Next("address", "旭川市架空町1").
		Next("payment", "slip").
		Next("terms", "yes", "electronic", "yes").
		Next("attested", "yes")
}

// applyAsFarAsTheMatters is a newcomer who moves in on 10 January.
func applyAsFarAsTheMatters(p *portal.Portal, channel string, payment ...string) *visit.User {
	return p.Visitor().Visit("/apply").
		Next("switching", "false", "use", "home", "channel", channel).
		Next("plan", "lv-standard-b").
		Next("size", "30").
		Next("name", "新規 太郎", "kana", "シンキ", "email", "new@example.com", "phone", "0110001234").
		Next("postal_code", "0700000", "start", "2027-01-10").
		Next("address", "旭川市架空町5").
		Next(append([]string{"payment", "slip"}, payment...)...)
}

func TestASizeInAmperesNeverBecomesKVA(t *testing.T) {
	p := open(t)
	c := p.Of("home")[0]
	u := p.As("home").Press("Contract", "Change size").
		Next("size", "50", "on", "2027-05-01").
		Next("attested", "yes").
		Press("Ask for this size")
	bookPlan(u, "lv-standard-c").See("This makes lapse", "50 A does not apply").Press("Ask for this plan")
	u.Press("Inbox", "Requests").See("Lapsed")
	equal(t, "May's bill", p.BillNext(c, "2027-05").Inputs.Service, billing.Service{Plan: "lv-standard-c", Size: 6})
}

func TestCoolingOffAndTerminationGoAheadOfANextOccupant(t *testing.T) {
	p := open(t)
	for _, persona := range []string{"cooling", "home"} {
		p.As(persona).Press("Contract", "End the contract").Next("on", "2027-02-01").Press("End the contract")
		p.AddSite(testapp.Site{Start: "2027-02-01", Contract: db.Contract{SupplyPoint: p.Of(persona)[0].SupplyPoint}})
	}
	p.As("cooling").Press("Cool off", "Cool off now").See("Your contract is cancelled")
	c := p.Of("home")[0]
	staffAt(p, c).Press("Terminate").
		Next("ground", "breach", "on", "2027-01-10", "reason", "無断の改造").
		Press("Confirm").See("That is recorded")
	equal(t, "the final bill", p.BillNext(c, "2027-01").ToOn.String(), "2027-01-09")
}

func TestACustomersOwnEndLeavesATerminationItsName(t *testing.T) {
	p := open(t)
	c := p.Of("home")[0]
	staffAt(p, c).Press("Terminate").Next("ground", "breach", "on", "2027-02-01", "reason", "無断の改造").Press("Confirm")
	p.As("home").Press("Contract", "End the contract").Next("on", "2027-01-20").Press("End the contract").
		Press("Contract").See("20 Jan 2027, Terminated by us")
}

func TestPayingTheNamedBillStopsATerminationForALaterOne(t *testing.T) {
	p := open(t)
	c := p.AddSite(testapp.Site{Start: "2026-12-01"})
	december := p.BillNext(c, "2026-12").Bill
	p.BillNext(c, "2027-01")
	staffAt(p, c).Press("Termination notice", "Confirm")
	p.GoTo("2027-03-10")
	p.Pay(december, december.Total)
	staffAt(p, c).Press("Terminate").Next("ground", "arrears", "reason", "未払い").See("Send a termination notice first")
}

func TestWithdrawingAMoveTakesBackItsEndAndOffersTheCancelledPlanAgain(t *testing.T) {
	p := open(t)
	c := p.Of("home")[0]
	u := bookPlan(p.As("home"), "lv-flat").Press("Ask for this plan")
	askToMove(u).See("This cancels", "Change of plan").Press("End here and apply there").
		Press("Withdraw it").See("Withdraw both", "Withdraw only the new address").Press("Withdraw it").
		Press("Ask again: Change of plan").Next().Next().Next("attested", "yes").Press("Ask for this plan")
	equal(t, "April's bill", p.BillNext(c, "2027-04").Inputs.Plan, "lv-flat")
}

func TestPostFollowsAMove(t *testing.T) {
	p := open(t)
	c := p.Of("home")[0]
	askToMove(p.As("home")).Press("End here and apply there")
	equal(t, "the final bill goes to", p.BillNext(c, "2027-01").Heading.Address, "旭川市架空町1")
}

func TestAnotherPlanOrChannelNeedsTheImportantMattersAcceptedAgain(t *testing.T) {
	p := open(t)
	u := applyAsFarAsTheMatters(p, "web").Next("terms", "yes").Next("attested", "yes")
	u.Press("Change: Plan").Next("plan", "lv-flat").See("This page has changed since you answered it", "定額250プラン").
		Next().See("There is a problem").
		Next("terms", "yes").See("Apply with these details")
	u.Press("Change: Did a salesperson").
		Next("channel", "door").See("This page has changed since you answered it", "クーリング・オフのお知らせ")
}

func TestTheLastScreenShowsEveryFee(t *testing.T) {
	p := open(t)
	applyAsFarAsTheMatters(p, "web", "paper", "yes").Next("terms", "yes").Next("attested", "yes").
		See("Paper statement "+yen(110)+" a month", "Payment slip "+yen(420)+" a month",
			yen(530)+" a month ("+yen(6360)+" a year)")
}

func TestASiteInTokyoIsRefused(t *testing.T) {
	p := open(t)
	p.As("home").Press("Contract", "Add a site").
		Next("switching", "false", "use", "home", "channel", "web").
		Next("plan", "lv-standard-b").
		Next("size", "30").
		Next("postal_code", "100-0001", "start", "2027-01-10").See("only sites in Hokkaido").
		Next("postal_code", "060-0001").
		Next("address", "東京都千代田区千代田1").See("only sites in Hokkaido")
}

func TestTheDetailsFormCannotOverwriteTheHoldersName(t *testing.T) {
	p := open(t)
	client := testapp.NewClient(t, p.URL)
	client.SignIn("/login", "home@example.com")
	client.Submit(client.Get("/account/details"), "name", "別人 太郎", "postal_code", "0600001", "lang", "ja").
		Expect(t, http.StatusUnprocessableEntity, "Use Change of holder")
}

func TestACheckPageThatEventsHaveOvertakenActsOnNothing(t *testing.T) {
	p := open(t)
	checking := p.As("home").Press("Contract", "End the contract").Next("on", "2027-02-01").SeeNo("This cancels")
	bookPlan(p.As("home"), "lv-flat").Press("Ask for this plan")
	checking.Press("End the contract").See("nothing was done", "This cancels")
	equal(t, "the end", p.Of("home")[0].EndOn, 0)
	checking.Press("End the contract").See("Booked")
}
