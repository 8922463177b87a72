package audit

import (
	"maps"
	"slices"
	"strings"
)

// Promise 5: a closed month never changes.

// ReportPath is where a month's report is downloaded.
func ReportPath(month string) string { return "/staff/money/month-end?format=csv&month=" + month }

// checkClosedMonths reads the latest closed month when a payment or bill has come or gone. Its closing
// balance and unmatched payments hold those of every month before it.
func (a *Auditor) checkClosedMonths() {
	moneyMoved := a.step.Backdated || len(a.now.entries) != len(a.before.entries)
	if len(a.world.Closed) == 0 || !moneyMoved {
		return
	}
	a.checkClosed(slices.Max(slices.Collect(maps.Keys(a.world.Closed))))
}

// Finish reads every closed month once more.
func (a *Auditor) Finish() []Finding {
	a.findings = nil
	for month := range a.world.Closed {
		a.checkClosed(month)
	}
	return a.findings
}

func (a *Auditor) checkClosed(month string) {
	now := strings.Split(a.portal.Get(ReportPath(month)), "\n")
	for i, row := range strings.Split(a.world.Closed[month], "\n") {
		if i >= len(now) || now[i] != row {
			a.broken(5, "a closed month changed", 0, "its report no longer has %q", strings.TrimSpace(row))
			return
		}
	}
}

// Promise 6: every supplied day is on exactly one bill in force, or is listed as unbilled or held.

func (a *Auditor) checkSuppliedDays() {
	if len(a.now.bills) == len(a.before.bills) && strings.HasPrefix(string(a.before.today), a.now.today.month()) {
		return
	}
	var listed []string
	for _, c := range a.now.contracts {
		a.checkBilledOnce(c)
		for _, other := range a.now.contracts {
			if other.ID < c.ID && other.SupplyPoint == c.SupplyPoint && c.overlaps(other) {
				a.broken(6, "a supply point has two contracts", c.Customer, "%s", c.SupplyPoint)
			}
		}
		if c.cooledOff() {
			continue
		}
		// The workload's meters are read on the 1st, so a period is a calendar month.
		for _, month := range a.unbilledMonths(c, Day(a.now.today.month()+"-01").plus(-1)) {
			if slices.Contains(c.held, month) {
				continue
			}
			if listed == nil {
				listed = strings.Split(a.portal.Get("/staff/billing/unbilled"), "<tr>")
			}
			if !slices.ContainsFunc(listed, func(row string) bool { return lists(row, c, month) }) {
				a.broken(6, "an unbilled month is on no list", c.Customer,
					"%s of supply point %s", month, c.SupplyPoint)
			}
		}
	}
}

func lists(row string, c *contract, month string) bool {
	return strings.Contains(strings.ReplaceAll(row, "-", ""), c.SupplyPoint) && strings.Contains(row, "month="+month)
}

func (c *contract) supplies(d Day) bool { return c.Start <= d && (c.End == "" || d < c.End) }

func (c *contract) overlaps(other *contract) bool {
	later := max(c.Start, other.Start)
	return c.supplies(later) && other.supplies(later)
}

func (a *Auditor) monthlyBills(c *contract) []*bill {
	return slices.DeleteFunc(slices.Clone(a.now.account(c.Customer).bills), func(b *bill) bool {
		return b.Contract != c.ID || b.Kind != "monthly" || !b.inForce()
	})
}

func (a *Auditor) checkBilledOnce(c *contract) {
	bills := a.monthlyBills(c)
	for i, b := range bills {
		if c.cooledOff() || !c.supplies(b.From) || !c.supplies(b.To) {
			a.broken(6, "a bill holds days that were not supplied", c.Customer, "bill %s", b.Number)
		}
		for _, other := range bills[:i] {
			if b.From <= other.To && other.From <= b.To {
				a.broken(6, "a day is on two bills", c.Customer, "bills %s and %s", other.Number, b.Number)
			}
		}
	}
}

// unbilledMonths returns the months with a supplied day, up to a last day, that is on no bill in force.
func (a *Auditor) unbilledMonths(c *contract, last Day) (months []string) {
	bills := a.monthlyBills(c)
	for d := c.Start; d <= last && c.supplies(d); d = d.plus(1) {
		i := slices.IndexFunc(bills, func(b *bill) bool { return b.From <= d && d <= b.To })
		if i >= 0 {
			d = bills[i].To
		} else {
			months = append(months, d.month())
		}
	}
	return slices.Compact(months)
}
