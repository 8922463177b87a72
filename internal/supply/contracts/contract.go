// Package contracts reads and writes a contract as a dated history.
package contracts

import (
	"cmp"
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/store/db"
)

// Contract is a stored contract with its history, in date order.
type Contract struct {
	db.Contract
	Changes []db.ContractChange
	catalog *billing.Catalog
}

// Cycle returns the contract's reading days.
func (c *Contract) Cycle() billing.Cycle {
	cycle := billing.Cycle{Day: int(c.ReadingDay)}
	for text := range strings.FieldsSeq(c.MovedReadings) {
		moved, err := billing.ParseDate(text)
		if err != nil {
			continue
		}
		cycle.Moved = append(cycle.Moved, moved)
	}
	return cycle
}

// Within returns the days of a span on which the contract supplies power.
func (c *Contract) Within(span billing.Span) billing.Span {
	return billing.Supplied(span, c.StartOn, c.EndOn)
}

// Supplied returns the supplied days of a bill month.
func (c *Contract) Supplied(m billing.Month) billing.Span { return c.Within(c.Cycle().Period(m)) }

// Billable reports whether the bill month needs a bill from this system.
func (c *Contract) Billable(m billing.Month) bool {
	return c.Supplied(m).Days() > 0 && !c.CooledOff() && m >= c.FirstBillMonth
}

// Clamp returns the supplied day nearest to d.
func (c *Contract) Clamp(d billing.Date) billing.Date {
	if !c.EndOn.IsZero() {
		d = min(d, c.EndOn-1)
	}
	return max(d, c.StartOn)
}

// ForbiddenHours returns the hours in which the contract may not use power on a day, if it has any.
func (c *Contract) ForbiddenHours(d billing.Date) billing.Hours {
	standard := c.PlanOn(d).OffHours
	moved := c.OffHours
	if d < c.OffHoursOn {
		moved = c.EarlierOffHours
	}
	own, err := billing.ParseHours(moved)
	if err != nil || own.Slots != standard.Slots {
		return standard
	}
	return own
}

// ImportedDemands dates the demands that came with an imported contract. Without
// a month of their own, they lead up to the first month billed here.
func (c *Contract) ImportedDemands(firstBilled billing.Month) map[billing.Month]int64 {
	values := strings.Fields(c.EarlierDemands)
	firstHere := cmp.Or(c.FirstBillMonth, firstBilled)
	last := cmp.Or(c.EarlierDemandsMonth, firstHere-1)
	first := last - billing.Month(len(values)-1)
	demands := map[billing.Month]int64{}
	for i, value := range values {
		kw, err := strconv.ParseInt(value, 10, 64)
		if err != nil {
			continue // that month's is not known
		}
		demands[first+billing.Month(i)] = kw
	}
	return demands
}
