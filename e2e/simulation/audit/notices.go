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
			sent := a.firstReached(r)
			if sent == "" || a.now.today <= sent.plus(noticeDays) {
				a.broken(9, "a termination comes before its notice has run", r.Customer,
					"%s was sent on %q", r.Reference, sent)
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
			a.broken(9, "the days to cool off do not run from the receipt", c.Customer,
				"from %q, and it came on %q", c.Received, a.world.Received[c.ID])
		}
	}
}

// checkToldOfEnd lets a termination go ahead untold only where a next occupant leaves no choice.
func (a *Auditor) checkToldOfEnd(r *request) {
	c := a.now.contracts[r.Contract]
	sent := a.firstReached(r)
	toldInTime := sent != "" && sent < r.On
	if c.End != r.On || toldInTime {
		return
	}
	for _, other := range a.now.contracts {
		if other.SupplyPoint == c.SupplyPoint && other.Start >= c.End && other.ID != c.ID {
			return
		}
	}
	a.broken(9, "a termination takes effect that the customer was never told of", r.Customer,
		"%s, from %s", r.Reference, r.On)
}

func (a *Auditor) takeInPost() {
	for _, letter := range a.step.Letters {
		sent := reached{on: a.now.today, text: letter.Text, posted: true}
		a.reached[letter.Customer] = append(a.reached[letter.Customer], sent)
	}
	for _, mail := range a.step.Mail {
		if mail.Lost || !strings.Contains(mail.Text, "受付番号") {
			continue
		}
		for _, account := range a.now.accounts {
			if account.Email == mail.To && !a.world.NoConsent[account.ID] {
				a.reached[account.ID] = append(a.reached[account.ID], reached{on: a.now.today, text: mail.Text})
			}
		}
	}
}

func (a *Auditor) firstReached(r *request) Day {
	for _, sent := range a.reached[r.Customer] {
		if strings.Contains(sent.text, r.Reference) {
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
	if !a.owesNotice(r, c) {
		return
	}
	waiting := a.portal.Get("/staff/more/letters")
	if !strings.Contains(waiting, " "+a.now.account(r.Customer).Name+"：") {
		a.broken(9, "a notice has neither been sent nor waits to be posted", r.Customer, "%s %s", r.Kind, r.Reference)
	}
}

// owesNotice reports whether a sale's document, or the notice of an end, has yet to reach the customer.
func (a *Auditor) owesNotice(r *request, c *contract) bool {
	sale := r.Kind == "application" && r.State == "done" && c.canBeCooledOff()
	if sale {
		return !a.hasContractDocument(c)
	}
	endsContract := r.Kind == "termination" || r.Kind == "imposed"
	return endsContract && r.live() && a.firstReached(r) == ""
}

func (a *Auditor) hasContractDocument(c *contract) bool {
	return slices.ContainsFunc(a.reached[c.Customer], func(sent reached) bool {
		namesPoint := strings.Contains(strings.ReplaceAll(sent.text, "-", ""), c.SupplyPoint)
		return sent.posted && strings.Contains(sent.text, contractTitle) && namesPoint
	})
}
