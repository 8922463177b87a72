package audit

import (
	"slices"
	"strings"
)

// Promise 8: a request does what its check page showed. If not, it lapses and the customer is told,
// and what it cancels is shown beforehand.

func (a *Auditor) checkRequests() {
	if asked := a.step.Asked; asked.Reference != "" {
		a.asked[asked.Reference] = asked
	}
	for _, r := range a.now.requests {
		was := a.before.requests[r.ID]
		if was != nil && was.live() && r.cameToNothing() {
			a.checkToldOfLoss(r)
		}
		if slices.Contains(a.step.Withdrawn, r.Reference) && r.live() {
			a.broken(8, "what was withdrawn is still booked", r.Customer, "%s %s", r.Kind, r.Reference)
		}
		switch r.Kind {
		case "plan", "size":
			a.checkChange(r, was)
		case "end":
			a.checkEnd(r, was)
		case "application":
			a.checkConsent(r, was)
		}
	}
}

func (a *Auditor) checkToldOfLoss(r *request) {
	told := slices.ContainsFunc(a.step.Mail, func(m Mail) bool { return strings.Contains(m.Text, r.knownAs()) })
	if !told && r.Customer != 0 {
		a.broken(8, "a request is dropped in silence", r.Customer, "%s %s is %s", r.Kind, r.Reference, r.State)
	}
	// A termination notice falls away with its arrears, which is no loss.
	isLoss := r.Kind != "termination" && !a.endsWithAnother(r)
	if a.step.Shown != "" && isLoss && !strings.Contains(a.step.Shown, r.knownAs()) {
		a.broken(8, "a check page hides what it cancels", r.Customer, "%s %s", r.Kind, r.Reference)
	}
}

// endsWithAnother reports whether a request is about a reserve, whose whole end the check page has named.
func (a *Auditor) endsWithAnother(r *request) bool {
	c := a.now.contracts[r.Contract]
	return c != nil && c.Main != 0 && strings.Contains(a.step.Shown, "同じ日に終了する予備電力")
}

func (a *Auditor) checkChange(r, was *request) {
	c := a.now.contracts[r.Contract]
	asked := a.asked[r.Reference]
	i := slices.IndexFunc(c.history, func(row change) bool { return row.Request == r.ID })
	agreed := r.State == "booked" || r.State == "done"
	switch {
	case !agreed && i >= 0:
		a.broken(8, "a request that is not agreed changes the contract", r.Customer, "%s is %s", r.Reference, r.State)
	case !agreed, was != nil && was.State == "done":
	case i < 0:
		a.broken(8, "an agreed change is not booked", r.Customer, "%s", r.Reference)
	default:
		row := c.history[i]
		plan, _ := c.on(row.On)
		otherSize := asked.Size != 0 && (row.Size != asked.Size || unitOf(plan) != asked.Unit)
		if row.Plan != asked.Plan || otherSize {
			a.broken(8, "a change is not what was asked", r.Customer, "%+v became %+v, on %s", asked, row, plan)
		}
		if row.On != r.On {
			a.broken(8, "a change has another day than its request", r.Customer,
				"%s says %s, and takes effect on %s", r.Reference, r.On, row.On)
		}
	}
}

func (a *Auditor) checkEnd(r, was *request) {
	c := a.now.contracts[r.Contract]
	if r.State == "booked" && (c.End == "" || c.End > r.On) {
		a.broken(8, "a booked end does not end the contract", r.Customer, "%s", r.Reference)
	}
	endsAsAsked := c.End == r.On && (c.EndReason == "moved" || c.EndReason == "requested")
	if slices.Contains(a.step.Withdrawn, r.Reference) && endsAsAsked {
		a.broken(8, "a withdrawn end still ends the contract", r.Customer, "%s", r.Reference)
	}
	arrived := r.PartOf != 0 && was != nil && was.State == "booked" && r.State == "done"
	to := a.asked[r.knownAs()].Address
	if arrived && a.isLastMove(r) && a.now.account(r.Customer).Address != to {
		a.broken(8, "post does not follow a move", r.Customer, "%s leads to %s", r.knownAs(), to)
	}
}

// isLastMove reports whether a customer has asked for no other move since, whose address would go before this one's.
func (a *Auditor) isLastMove(end *request) bool {
	for _, other := range a.now.requests {
		if other.PartOf != 0 && other.Customer == end.Customer && other.ID > end.ID {
			return false
		}
	}
	return true
}

// checkConsent holds a newly accepted application's consent against the terms of its first day.
func (a *Auditor) checkConsent(r, was *request) {
	if r.State != "done" || was != nil && was.State == "done" {
		return
	}
	c := a.now.contracts[r.Contract]
	plan, _ := c.on(c.Start)
	var inForce string
	for _, v := range a.now.terms {
		if v.From <= max(c.Start, a.now.today) && strings.HasPrefix(plan, "lv-") {
			inForce = v.Digest
		}
	}
	if r.Terms == "" || inForce != "" && r.Terms != inForce {
		a.broken(8, "a contract is formed on terms that were not accepted", r.Customer, "%s", r.Reference)
	}
}
