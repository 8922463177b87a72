package contracts

import (
	"slices"

	"mypage/billing"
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
	endHasCome := !c.EndOn.IsZero() && c.EndOn <= d
	return endHasCome || c.CooledOff() || c.NeverSupplies()
}

// TermEnd returns the last day of the term that holds a day.
func (c *Contract) TermEnd(d billing.Date) billing.Date {
	if c.PlanOn(d).Temporary && !c.EndOn.IsZero() {
		return c.EndOn - 1
	}
	return billing.FiscalYear(max(d, c.StartOn)).To
}
