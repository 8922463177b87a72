package audit

import (
	"fmt"
	"strings"
)

// Promise 10: documents say what the rules do.

const (
	contractTitle = "契約締結のお知らせ（契約書面）"
	changeTitle   = "契約変更のお知らせ"
)

func (a *Auditor) checkDocuments() {
	for _, d := range a.now.documents {
		switch d.Title.JA {
		case "":
			a.broken(10, "a document cannot be read", d.Customer, "it has no title")
		case contractTitle, changeTitle:
			a.checkStates(d)
		}
	}
	for _, r := range a.now.requests {
		if r.Kind == "plan" && a.before.requests[r.ID] == nil {
			a.checkLock(r)
		}
	}
}

// checkStates holds a document's first day, size and right to cool off against its contract.
func (a *Auditor) checkStates(d document) {
	point := strings.ReplaceAll(d.row("供給地点特定番号"), "-", "")
	from := firstDay(d.row("適用の開始日"))
	for _, c := range a.now.account(d.Customer).contracts {
		if c.SupplyPoint != point || !c.supplies(from) {
			continue
		}
		plan, size := c.on(from)
		said := strings.ReplaceAll(d.row("契約電流", "契約容量", "契約電力"), ",", "")
		if said != fmt.Sprint(size, " ", unitOf(plan)) {
			a.broken(10, "a document misstates the size", d.Customer, "it says %q of %d on %s", said, size, plan)
		}
		framed := false
		for _, section := range d.Sections {
			framed = framed || section.Legal
		}
		if d.Title.JA == contractTitle && (from != c.Start || framed != c.canBeCooledOff()) {
			a.broken(10, "a contract document misstates the start or the right to cool off", d.Customer,
				"supply point %s", point)
		}
		return
	}
	a.broken(10, "a document is of no contract", d.Customer, "supply point %s from %s", point, from)
}

// checkLock holds the day that a change of plan is given against what the present plan's page says.
func (a *Auditor) checkLock(r *request) {
	c := a.now.contracts[r.Contract]
	today := max(a.now.today, c.Start)
	plan, _ := c.on(today)
	page := a.portal.Get("/plans/" + plan)
	nextReading := Day(today.month()+"-01").plus(31).month() + "-01"
	switch {
	case strings.Contains(page, "契約期間が終わるまで変更できません"):
		if !strings.HasSuffix(string(r.On), "-04-01") {
			a.broken(10, "a plan is left within the term that its page states", r.Customer, "%s from %s", plan, r.On)
		}
	case !strings.Contains(page, "次の検針日から変更できます"):
		a.broken(10, "a plan is left that its page says cannot be", r.Customer, "%s", plan)
	// One who has left a time-of-use plan waits a year for the next, as that plan's own document said.
	case string(r.On) != nextReading && !strings.HasSuffix(a.asked[r.Reference].Plan, "-tou"):
		a.broken(10, "a plan is held longer than its page states", r.Customer, "%s until %s", plan, r.On)
	}
}
