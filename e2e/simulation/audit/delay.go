package audit

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
)

// Promise 3: our delay is never the customer's. The customer's own is, so each check has its converse.

// checkMarks reads the page of each bill that is open or written off.
func (a *Auditor) checkMarks(account *account) {
	today := a.now.today
	anyLate := false
	for _, b := range account.bills {
		was := a.before.bills[b.ID]
		justWrittenOff := b.writtenOff > 0 && (was == nil || was.open != b.open)
		if !justWrittenOff && (b.open == 0 || today <= b.Due) {
			continue
		}
		d := a.debts[b.first.ID]
		mark := between(a.portal.Get(account.path("/bills/"+b.Number)), `class="badge`, "<")
		overdue := strings.Contains(mark, "期日超過")
		anyLate = anyLate || d.mayBeLate(b, today)
		switch {
		case overdue && !d.mayBeLate(b, today):
			a.broken(3, "overdue "+d.whyNotLate(b), account.ID, "bill %s reads %s", b.Number, mark)
		case !overdue && d.mustBeLate(b, today):
			a.broken(1, "a late bill is not marked", account.ID, "bill %s reads %s", b.Number, mark)
		case b.open == 0 && strings.Contains(mark, "お支払い済み"):
			a.broken(4, "a written-off bill reads as paid", account.ID, "bill %s reads %s", b.Number, mark)
		}
	}
	if !anyLate && strings.Contains(strings.Join(a.homes[account.ID].lines, ""), "過ぎています") {
		a.broken(3, "the home page blames the customer", account.ID, "no bill of theirs is late")
	}
}

func (d *debt) whyNotLate(b *bill) string {
	switch {
	case d.ours || d.excused > d.firstOpen(b).earliest:
		return "while it waited on us"
	case b.Replaces != 0:
		return "because we corrected it"
	}
	return "because we issued it late"
}

func (a *Auditor) checkReminders() {
	if len(a.step.Mail) == 0 {
		return
	}
	for _, b := range a.now.bills {
		d := a.debts[b.first.ID]
		blameless := b.open > 0 && !d.mayBeLate(b, a.now.today)
		if blameless && strings.Contains(a.mailAbout(b), "お支払いを確認できていません") {
			a.broken(3, "a reminder "+d.whyNotLate(b), b.Customer, "bill %s", b.Number)
		}
	}
}

func (a *Auditor) checkTerminations(account *account) {
	for _, c := range account.contracts {
		late := slices.ContainsFunc(account.bills, func(b *bill) bool {
			return a.debts[b.first.ID].mayBeLate(b, a.now.today)
		})
		if c.terminationNotice && !late {
			a.broken(3, "a termination notice stands with nothing late", account.ID, "supply point %s", c.SupplyPoint)
		}
	}
}

// checkInterest holds all the interest billed on a contract, up to and with a new bill, between two bounds.
func (a *Auditor) checkInterest(account *account, issued *bill) {
	c := a.now.contracts[issued.Contract]
	for _, b := range account.bills {
		was := a.before.bills[b.ID]
		// Credit that the same step brings counts towards the bill after.
		if b.Contract != c.ID || !b.inForce() || was == nil || was.open != b.open {
			continue
		}
		d := a.debts[b.first.ID]
		billed := c.interest[b.first.Number]
		most := d.interest(b, func(w window) Day { return max(w.earliest, d.excused) })
		if billed > most {
			a.broken(3, "interest "+d.whyNotLate(b), account.ID,
				"%d yen on bill %s, where %d is the most", billed, b.Number, most)
		}
		// Each payment's interest is cut to a yen, on each part.
		least := d.interest(b, func(w window) Day { return w.latest }) - int64(len(b.receipts)*len(d.parts))
		if billed < least && !d.everOurs && a.world.Forgiven[b.first.ID] == 0 {
			a.broken(1, "late interest is not billed", account.ID,
				"%d yen on bill %s, where %d is the least", billed, b.Number, least)
		}
	}
}

// interest is 10 % a year on each late payment's share of the charge before tax. Low voltage has none.
func (d *debt) interest(b *bill, dueOf func(window) Day) int64 {
	if b.Terms == "low" || b.Total <= 0 {
		return 0
	}
	receipts := slices.SortedFunc(slices.Values(b.receipts), func(x, y receipt) int {
		return cmp.Or(cmp.Compare(x.on, y.on), cmp.Compare(x.payment, y.payment))
	})
	var yenDays, paid int64
	for _, r := range receipts {
		var start int64
		for _, p := range d.parts {
			share := min(paid+r.yen, start+p.yen, b.Total) - max(paid, start)
			days := r.on.since(dueOf(p.due))
			if share > 0 && days > 0 && !r.collected {
				yenDays += share * days
			}
			start += p.yen
		}
		paid += r.yen
	}
	base := b.Charge - ((b.Charge+b.Surcharge)/11 - b.Surcharge/11)
	top := new(big.Int).Mul(big.NewInt(base), big.NewInt(yenDays))
	return top.Div(top, big.NewInt(b.Total*365*10)).Int64()
}

// daysToAsk is how long the request to register may take to leave.
const daysToAsk = 14

// checkSlipFee allows the fee to those who chose slips or whose collection failed, and from the second bill
// to those who have not registered.
func (a *Auditor) checkSlipFee(account *account, b *bill) {
	c := a.now.contracts[b.Contract]
	if b.Kind != "monthly" || b.Terms != "low" || c.way == "slip" {
		return
	}
	billsSince := func(day Day) bool {
		return c.lacksMandateSince != "" && slices.ContainsFunc(account.bills, func(other *bill) bool {
			firstIssue := other.Contract == c.ID && other.Kind == "monthly" && other.Replaces == 0
			return firstIssue && other.Issued >= day && other.Issued < b.Issued
		})
	}
	const slipFee = 420
	askedBy := c.lacksMandateSince.plus(daysToAsk)
	wasAsked := !c.ended(askedBy) && !c.endedUnasked
	charged := b.Fees >= slipFee
	switch {
	case charged && !billsSince(c.lacksMandateSince):
		a.broken(3, "a slip fee while registering waits on us", account.ID, "bill %s", b.Number)
	case !charged && wasAsked && billsSince(askedBy):
		a.broken(1, "no slip fee for one who never registers", account.ID,
			"bill %s, with no mandate since %s", b.Number, c.lacksMandateSince)
	}
}
