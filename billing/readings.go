package billing

import (
	"strings"

	"github.com/shopspring/decimal"
)

// Wh is energy in watt-hours. Readings are summed as integers.
type Wh int64

// Missing marks a half hour with no reading. It is never treated as zero.
const Missing Wh = -1

// SlotsPerDay is the number of half hours in a day; slot 0 is 00:00–00:30.
const SlotsPerDay = 48

// KWh returns the exact amount in kWh.
func (w Wh) KWh() decimal.Decimal { return decimal.New(int64(w), -3) }

// RoundKWh returns whole kWh, rounding half up.
func (w Wh) RoundKWh() int64 { return (int64(w) + 500) / 1000 }

// Demand returns the whole kW that this much energy in one half hour stands for.
func (w Wh) Demand() int64 { return (2 * w).RoundKWh() }

// DayReadings holds one day's half hours.
type DayReadings [SlotsPerDay]Wh

// BlankDay returns a day whose half hours are all Missing.
func BlankDay() *DayReadings {
	var day DayReadings
	for slot := range day {
		day[slot] = Missing
	}
	return &day
}

// Total sums the half hours present and counts those missing. A nil day is wholly missing.
func (d *DayReadings) Total() (used Wh, missing int) {
	if d == nil {
		return 0, SlotsPerDay
	}
	for _, wh := range d {
		if wh < 0 {
			missing++
		} else {
			used += wh
		}
	}
	return used, missing
}

// Readings holds one supply point's days. An absent day is wholly missing.
type Readings map[Date]*DayReadings

// Gap describes the missing half hours of a span: how many, and the first.
type Gap struct {
	Count int  `json:"count"`
	Day   Date `json:"day"`
	Slot  int  `json:"slot"`
}

// Gap finds the span's missing half hours. Its Count is 0 when there are none.
func (r Readings) Gap(span Span) Gap {
	var gap Gap
	for d := span.From; d <= span.To; d++ {
		day := r[d]
		_, missing := day.Total()
		if missing > 0 && gap.Count == 0 {
			gap.Day = d
			for day != nil && day[gap.Slot] >= 0 {
				gap.Slot++
			}
		}
		gap.Count += missing
	}
	return gap
}

// Demand returns twice the span's largest half hour, in whole kW, among those present.
func (r Readings) Demand(span Span) int64 {
	var peak Wh
	for d := span.From; d <= span.To; d++ {
		day := r[d]
		if day == nil {
			continue
		}
		for _, wh := range day {
			peak = max(peak, wh)
		}
	}
	return peak.Demand()
}

// IsSupplyPoint reports whether text is a Hokkaido 供給地点特定番号: 22 digits that start with 01.
func IsSupplyPoint(text string) bool {
	return len(text) == 22 && strings.HasPrefix(text, "01") && strings.Trim(text, "0123456789") == ""
}
