package usage

import (
	"mypage/billing"
)

// Advice says what would have made a contract's latest bills cheaper.
type Advice struct {
	// Months is how many bills were priced again. With none, there is no advice.
	Months int
	// Current is their cost on today's plan.
	Current int64
	// Plans are cheapest first.
	Plans []Alternative
	// Smaller, if its size is set, is a size that the peak leaves room for.
	Smaller Alternative
	Peak    billing.Wh
	// Fees is what paper and slips cost in a year, as they are chosen now.
	Fees int64
}

// Saving is what an alternative would have saved. It is below zero for a dearer one.
func (a Advice) Saving(other Alternative) int64 { return a.Current - other.Yen }

// Cheaper returns the cheapest other plan, or nil if none beats today's.
func (a Advice) Cheaper() *Alternative {
	if len(a.Plans) == 0 || a.Saving(a.Plans[0]) <= 0 {
		return nil
	}
	return &a.Plans[0]
}

// CoversYear reports whether every season is among the bills.
func (a Advice) CoversYear() bool { return a.Months >= YearOfBills }
