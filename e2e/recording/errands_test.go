package recording

import (
	"fmt"
	"slices"

	"mypage/e2e/portal"
)

// errand is a form that the demo shows only after something else has happened.
type errand struct {
	who string
	// path names the walk. It has a word in place of each token or number.
	path    string
	prepare func(*portal.Portal) (address string)
}

var errands = []errand{
	{visitor, "/activate/token", invited},
	{visitor, "/reset/token", forgot("home", "")},
	{visitor, "/staff/reset/token", forgot("support", "/staff")},
	{visitor, "/confirm-email/token", changedEmail},
	{visitor, "/follow/reference/key/reply", following("/reply")},
	{visitor, "/follow/reference/key/withdraw", following("/withdraw")},
	{visitor, "/follow/reference/key/match/id", gaveNotice},
	{"home", "/payments/refund", overpaid},
	{"support", "/staff/requests/reference/match", gaveNoticeUnmatched},
	{"billing", "/staff/money/payouts/id/done", refundAsked},
	{"billing", "/staff/money/debits/id/cancel", debitsRequested},
	{"billing", "/staff/customers/id/bills/number/correct", meteredAgain},
	{"billing", "/staff/customers/id/bills/number/write-off/undo", writtenOff},
	{"billing", "/staff/customers/id/contracts/id/notice", overdue},
	{"billing", "/staff/billing/prices", spotPricesImported},
	{"billing", "/staff/disasters/id/decide", reliefAsked},
}

func errandStarts(wanted scope) []start {
	starts := slices.Concat(withSecondFactor("home", ""), withSecondFactor("support", "/staff"))
	for _, e := range errands {
		starts = append(starts, start{who: e.who, page: e.path, form: form{action: e.path}, prepare: e.prepare})
	}
	return slices.DeleteFunc(starts, func(from start) bool { return !wanted.covers(from.page) })
}

// withSecondFactor returns the forms that someone meets once they have set up an authenticator app.
func withSecondFactor(who, door string) []start {
	enrol := formAt(door+"/security/authenticator", door+"/security/authenticator")
	signOut := formAt(door+"/security", door+"/logout")
	signIn := formAt(door+"/login", door+"/login")
	then := func(path string, after ...start) start {
		open := func(*portal.Portal) string { return path }
		return start{who: who, page: path, form: form{action: path}, prepare: open, after: after}
	}
	return []start{
		then(door+"/security/recovery", enrol),
		then(door+"/security/factors/1/remove", enrol),
		then(door+"/second-factor", enrol, signOut, signIn),
	}
}

func invited(p *portal.Portal) string {
	p.As("support").Visit("/staff/customers?q=高橋").Press("髙橋架空商店", "Send an invitation")
	return p.MailedLink("shop@example.com", "/activate/")
}

func forgot(who, door string) func(*portal.Portal) string {
	return func(p *portal.Portal) string {
		p.Visitor().Visit(door, "/forgot").Fill("email", who+"@example.com").Press("Send the link")
		return p.MailedLink(who+"@example.com", door+"/reset/")
	}
}

func changedEmail(p *portal.Portal) string {
	p.As("home").Visit("/account/email").Fill("email", "moved@example.com").Press("Send the confirmation")
	return p.MailedLink("moved@example.com", "/confirm-email/")
}

func following(page string) func(*portal.Portal) string {
	return func(p *portal.Portal) string {
		p.Visitor().Visit("/contact").
			Fill("name", "見本 太郎", "email", "asker@example.com", "topic", "検針", "words", "いつですか").
			Press("Send")
		return p.MailedLink("asker@example.com", "/follow/") + page
	}
}

func gaveNotice(p *portal.Portal) string {
	p.Visitor().Visit("/cooling-off").
		Fill("name", "例示 健太", "address", "江別市", "email", "cooling@example.com").
		Press("Send my notice")
	return p.MailedLink("cooling@example.com", "/follow/")
}

// nextRequest is the reference of the first request that the demo does not already have.
const nextRequest = "R2612-00006"

func gaveNoticeUnmatched(p *portal.Portal) string {
	p.Visitor().Visit("/cooling-off").Fill("name", "例示 健太", "address", "江別市").Press("Send my notice")
	return "/staff/requests/" + nextRequest + "/match"
}

func overpaid(p *portal.Portal) string {
	home := p.Of("home")[0]
	p.PayIn(home, p.Balance(home)+1234)
	return "/payments/refund"
}

func refundAsked(p *portal.Portal) string {
	overpaid(p)
	return fmt.Sprint("/staff/money/payouts/", p.AskForRefund(p.Of("home")[0]).ID, "/done")
}

func debitsRequested(p *portal.Portal) string {
	return fmt.Sprint("/staff/money/debits/", p.RequestDebits("2026-12-22").ID, "/cancel")
}

func meteredAgain(p *portal.Portal) string {
	home := p.Of("home")[0]
	p.MeterMonth(home, "2026-11", 100)
	return fmt.Sprint("/staff/customers/", home.CustomerID, "/bills/", p.Bill(home, "2026-11").Number, "/correct")
}

func writtenOff(p *portal.Portal) string {
	paper := p.Of("paper")[0]
	bill := p.Bill(paper, "2026-11")
	p.WriteOff(bill.Bill, 1000)
	return fmt.Sprint("/staff/customers/", paper.CustomerID, "/bills/", bill.Number, "/write-off/undo")
}

func overdue(p *portal.Portal) string {
	paper := p.Of("paper")[0]
	return fmt.Sprint("/staff/customers/", paper.CustomerID, "/contracts/", paper.ID, "/notice")
}

func spotPricesImported(p *portal.Portal) string {
	p.Import("jepx", sampleFiles["jepx.csv"])
	return "/staff/billing/prices?month=2027-02"
}

func reliefAsked(p *portal.Portal) string {
	p.As("flooded").Press("Apply for relief").Next().Press("Apply for relief")
	return "/staff/disasters/1/decide"
}
