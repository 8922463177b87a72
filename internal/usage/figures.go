package usage

import (
	"slices"

	"github.com/shopspring/decimal"

	"mypage/billing"
)

// PercentOnLastYear is how much more an average day took than a year before, rounded.
// It is not known if that time had no use.
func (r *Report) PercentOnLastYear() (percent int64, known bool) {
	before := int64(r.Earlier.PerDay())
	if before <= 0 {
		return 0, false
	}
	rise := int64(r.Sum.PerDay()) - before
	return decimal.NewFromInt(100*rise).DivRound(decimal.NewFromInt(before), 0).IntPart(), true
}

// BusiestSlot returns the half hour of the day in which the report's days used most, all told.
func (r *Report) BusiestSlot() int {
	var bySlot billing.DayReadings
	for _, day := range r.Readings {
		for slot, wh := range day {
			bySlot[slot] += max(0, wh)
		}
	}
	return slices.Index(bySlot[:], slices.Max(bySlot[:]))
}

// PowerFactorWorth adds up what the power factor saved over the months that have been billed.
func (b Business) PowerFactorWorth() (yen int64) {
	for _, month := range b.Months {
		yen += month.Worth
	}
	return yen
}

// SetByLapses returns the first bill month whose measured size no longer rests on SetBy.
func (b Business) SetByLapses() billing.Month { return b.SetBy.Month + billing.EarlierPeriods + 1 }
