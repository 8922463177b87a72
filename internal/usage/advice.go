package usage

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
)

// Advice is a Comparison as its customer is told it.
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
	// Fees is what paper and slips cost in a year.
	Fees int64
}

// AdviceFor says what would have made a contract's latest bills cheaper.
func AdviceFor(op *usecase.Op, c *contracts.Contract) (Advice, error) {
	comparison, err := ComparePlans(op, c)
	if err != nil {
		return Advice{}, err
	}
	return Advice{
		Months:  len(comparison.Bills),
		Current: comparison.Current,
		Plans:   comparison.Plans,
		Smaller: comparison.Smaller,
		Peak:    comparison.Peak,
		Fees:    comparison.Fees,
	}, nil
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
