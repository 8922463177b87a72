// Package contracts reads and writes a contract as a dated history.
package contracts

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"mypage/billing"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/store/db"
)

// Contract is a stored contract with its history, in date order.
type Contract struct {
	db.Contract
	Changes []db.ContractChange
	catalog *billing.Catalog
}

// State is what a contract says on one day.
type State struct {
	billing.Service
	Payment  billing.Payment
	Paper    bool
	SnowFrom time.Month
	// Working is for opening a contract. See [Contract.Working].
	Working lang.Text
}

// Why a row of the history was added.
const (
	ReasonStart    = "start"
	ReasonImport   = "import"
	ReasonPlan     = "plan"
	ReasonFallback = "fallback"
	ReasonSize     = "size"
	ReasonPayment  = "payment"
	ReasonFailure  = "failed_collection"
	ReasonPaper    = "paper"
	ReasonSnow     = "snow"
)

// Why a contract ends.
const (
	EndRequested  = "requested"
	EndMoved      = "moved"
	EndNotRenewed = "not_renewed"
	EndTemporary  = "temporary"
	EndTerminated = "terminated"
	EndCooledOff  = "cooled_off"
	// EndByUs is our own objection to a renewal, and EndIsland the start of remote-island supply.
	EndByUs   = "not_renewed_by_us"
	EndIsland = "island"
	// EndWithMain is a reserve's, on the day that its main contract ends.
	EndWithMain = "with_main"
	// EndCancelled and EndCalledOff come before supply: the first from the customer, and the second from us.
	EndCancelled = "cancelled"
	EndCalledOff = "called_off"
	// EndNeverFormed stands for an application that was withdrawn. It exists only to carry the grid's costs.
	EndNeverFormed = "never_formed"
)

// A choice of paper statement, as the history holds it.
const (
	PaperYes = "yes"
	PaperNo  = "no"
)

// PaperValue encodes a choice of paper statement for the history.
func PaperValue(paper bool) string {
	if paper {
		return PaperYes
	}
	return PaperNo
}

func billingChange(c db.ContractChange) billing.Change {
	return billing.Change{On: c.EffectiveOn, Plan: c.Plan, Size: c.Size, Measured: c.Measured}
}

// On returns the state on a day. Before the start it is the state at the start.
func (c *Contract) On(d billing.Date) State {
	var s State
	for _, change := range c.Changes {
		if change.EffectiveOn > max(d, c.StartOn) {
			break
		}
		s.Service = s.After(billingChange(change))
		s.Payment = cmp.Or(change.Payment, s.Payment)
		s.SnowFrom = cmp.Or(time.Month(change.SnowFrom), s.SnowFrom)
		if change.Paper != "" {
			s.Paper = change.Paper == PaperYes
		}
	}
	return s
}

// PlanOn returns the plan on a day. A plan file that lacks a plan in use is never accepted.
func (c *Contract) PlanOn(d billing.Date) *billing.Plan { return c.catalog.Plan(c.On(d).Plan) }

// ServiceChanges returns the changes of plan or size after a span's first day and within it.
func (c *Contract) ServiceChanges(span billing.Span) []billing.Change {
	var changes []billing.Change
	for _, change := range c.Changes {
		if change.EffectiveOn > span.From && change.EffectiveOn <= span.To && (change.Plan != "" || change.Size != 0 || change.Measured) {
			changes = append(changes, billingChange(change))
		}
	}
	return changes
}

// Cycle returns the contract's reading days.
func (c *Contract) Cycle() billing.Cycle {
	cycle := billing.Cycle{Day: int(c.ReadingDay)}
	for text := range strings.FieldsSeq(c.MovedReadings) {
		if moved, err := billing.ParseDate(text); err == nil {
			cycle.Moved = append(cycle.Moved, moved)
		}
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

// CooledOff reports whether the customer withdrew under the right to cool off.
func (c *Contract) CooledOff() bool { return c.EndReason == EndCooledOff }

// NeverSupplies reports whether the contract ends on the day that it would have started.
func (c *Contract) NeverSupplies() bool { return c.EndOn == c.StartOn }

// EndIsImposed reports whether the end is one that no request of the customer's can undo or relabel.
func (c *Contract) EndIsImposed() bool {
	return slices.Contains([]string{EndTerminated, EndCooledOff, EndByUs, EndIsland}, c.EndReason)
}

// Ended reports whether the contract is over on a day.
func (c *Contract) Ended(d billing.Date) bool {
	return c.CooledOff() || c.NeverSupplies() || !c.EndOn.IsZero() && c.EndOn <= d
}

// Working returns how the size in force on a day was arrived at, where that was worked out.
func (c *Contract) Working(d billing.Date) (working lang.Text) {
	for _, change := range c.Changes {
		if change.EffectiveOn <= max(d, c.StartOn) && (change.Size != 0 || change.Measured) {
			working = change.WorkingText
		}
	}
	return working
}

// Clamp returns the supplied day nearest to d.
func (c *Contract) Clamp(d billing.Date) billing.Date {
	if !c.EndOn.IsZero() {
		d = min(d, c.EndOn-1)
	}
	return max(d, c.StartOn)
}

// Label is what the customer calls the site.
func (c *Contract) Label() string { return cmp.Or(c.SiteName, c.Address) }

// ForbiddenHours returns the hours in which the contract may not use power on a day, if it has any.
func (c *Contract) ForbiddenHours(d billing.Date) billing.Hours {
	standard, moved := c.PlanOn(d).OffHours, c.OffHours
	if d < c.OffHoursOn {
		moved = c.EarlierOffHours
	}
	if own, err := billing.ParseHours(moved); err == nil && own.Slots == standard.Slots {
		return own
	}
	return standard
}

// ImportedDemands dates the demands that came with an imported contract. Without
// a month of their own, they lead up to the first month billed here.
func (c *Contract) ImportedDemands(firstBilled billing.Month) map[billing.Month]int64 {
	values := strings.Fields(c.EarlierDemands)
	last := cmp.Or(c.EarlierDemandsMonth, cmp.Or(c.FirstBillMonth, firstBilled)-1)
	demands := map[billing.Month]int64{}
	for i, value := range values {
		if kw, err := strconv.ParseInt(value, 10, 64); err == nil {
			demands[last-billing.Month(len(values)-1-i)] = kw
		}
	}
	return demands
}

// ServiceBefore returns the plan and size that a request's change on a day replaces.
func (c *Contract) ServiceBefore(requestID int64, on billing.Date) (s billing.Service) {
	for _, change := range c.Changes {
		if change.RequestID == requestID && requestID != 0 || change.EffectiveOn > max(on, c.StartOn) {
			break
		}
		s = s.After(billingChange(change))
	}
	return s
}

// SiteFact names the contract among a request's facts.
func (c *Contract) SiteFact() requests.Fact {
	return requests.Is(lang.T("ご使用場所"), lang.Same(c.Label()))
}
