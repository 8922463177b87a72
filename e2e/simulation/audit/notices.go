package audit

import (
	"slices"
	"strings"
)

// Promise 9: a notice that starts a clock reaches the customer, by post where there is no working email address
// or no consent. The clock starts when it is sent, or for cooling-off when it is received.

// reached is a mail or a letter that counts as sent.
type reached struct {
	on     Day
	text   string
	posted bool
}

const (
	noticeDays = 15
	// daysForMail is how long a mail is tried before it must be a letter.
	daysForMail = 3
)

func (a *Auditor) checkNotices() {
	a.takeInPost()
	for _, r := range a.now.requests {
		was := a.before.requests[r.ID]
		if r.Kind == "termination" && r.State == "done" && was != nil && was.State == "waiting" {
			if sent := a.firstReached(r, false); sent == "" || a.now.today <= sent.plus(noticeDays) {
				a.broken(9, "a termination comes before its notice has run", r.Customer, "%s was sent on %q", r.Reference, sent)
			}
		}
		if r.Kind == "imposed" && r.State == "done" && was != nil && was.State == "booked" {
			a.checkToldOfEnd(r)
		}
		if a.step.SchedulerRan {
			a.checkOnItsWay(r)
		}
	}
	for _, c := range a.now.contracts {
		if c.canBeCooledOff() && c.Received != a.world.Received[c.ID] {
			a.broken(9, "the days to cool off do not run from the receipt", c.Customer, "from %q, and it came on %q", c.Received, a.world.Received[c.ID])
		}
	}
}

// checkToldOfEnd lets a termination go ahead untold only where a next occupant leaves no choice.
func (a *Auditor) checkToldOfEnd(r *request) {
	c := a.now.contracts[r.Contract]
	if sent := a.firstReached(r, false); c.End != r.On || sent != "" && sent < r.On {
		return
	}
	for _, other := range a.now.contracts {
		if other.SupplyPoint == c.SupplyPoint && other.Start >= c.End && other.ID != c.ID {
			return
		}
	}
	a.broken(9, "a termination takes effect that the customer was never told of", r.Customer, "%s, from %s", r.Reference, r.On)
}

func (a *Auditor) takeInPost() {
	for _, letter := range a.step.Letters {
		a.reached[letter.Customer] = append(a.reached[letter.Customer], reached{on: a.now.today, text: letter.Text, posted: true})
	}
	for _, mail := range a.step.Mail {
		for _, account := range a.now.accounts {
			if account.Email == mail.To && !mail.Lost && !a.world.NoConsent[account.ID] && strings.Contains(mail.Text, "受付番号") {
				a.reached[account.ID] = append(a.reached[account.ID], reached{on: a.now.today, text: mail.Text})
			}
		}
	}
}

func (a *Auditor) firstReached(r *request, onPaper bool) Day {
	for _, sent := range a.reached[r.Customer] {
		if strings.Contains(sent.text, r.Reference) && (sent.posted || !onPaper) {
			return sent.on
		}
	}
	return ""
}

// checkOnItsWay sees that what is owed and has not been sent is among staff's letters.
func (a *Auditor) checkOnItsWay(r *request) {
	c := a.now.contracts[r.Contract]
	if c == nil || c.ended(a.now.today) || a.now.today < r.made.plus(daysForMail) {
		return
	}
	sale := r.Kind == "application" && r.State == "done" && c.canBeCooledOff()
	switch {
	case sale && a.hasContractDocument(c):
	case !sale && (r.Kind != "termination" && r.Kind != "imposed" || !r.live() || a.firstReached(r, false) != ""):
	case !strings.Contains(a.portal.Get("/staff/more/letters"), " "+a.now.account(r.Customer).Name+"："):
		a.broken(9, "a notice has neither been sent nor waits to be posted", r.Customer, "%s %s", r.Kind, r.Reference)
	}
}

func (a *Auditor) hasContractDocument(c *contract) bool {
	return slices.ContainsFunc(a.reached[c.Customer], func(sent reached) bool {
		return sent.posted && strings.Contains(sent.text, contractTitle) && strings.Contains(strings.ReplaceAll(sent.text, "-", ""), c.SupplyPoint)
	})
}
