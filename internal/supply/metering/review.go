package metering

import (
	"cmp"
	"math"

	"mypage/billing"
)

// Finding is what is wrong, or unlikely, in a span's readings.
type Finding struct {
	Gap billing.Gap
	// Peak is set when one half hour is more than the contract could carry.
	Peak   billing.HalfHour
	PeakWh billing.Wh
	// Stuck is set when every half hour has the same value, other than zero.
	Stuck bool
}

// Review looks over the readings that a bill would use. The size is in kW, or 0 if there is no fixed one.
func Review(readings billing.Readings, span billing.Span, kw int64) Finding {
	f := Finding{Gap: readings.Gap(span)}
	// A half hour at twice the contract's power is no ordinary excess.
	limit := billing.Wh(kw * 1000)
	lowest, highest := billing.Wh(math.MaxInt64), billing.Missing
	for d := span.From; d <= span.To; d++ {
		for slot, wh := range cmp.Or(readings[d], billing.BlankDay()) {
			if wh >= 0 {
				lowest = min(lowest, wh)
				highest = max(highest, wh)
			}
			if kw > 0 && wh > max(limit, f.PeakWh) {
				f.Peak = billing.HalfHour{Day: d, Slot: slot}
				f.PeakWh = wh
			}
		}
	}
	f.Stuck = highest > 0 && lowest == highest
	return f
}
