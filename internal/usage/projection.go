package usage

import (
	"maps"

	"mypage/billing"
)

const (
	// profileDays is how far back a projection looks for whole days, of which it needs leastDays.
	profileDays = 14
	leastDays   = 7
	// RangePercent is how far the use still to come may stray from the recent days', either way.
	RangePercent = 25
)

// profile is the average half hours of recent working days, and of days off.
type profile struct {
	calendar billing.Calendar
	sums     [2]billing.DayReadings
	days     [2]billing.Wh
}

func (p *profile) kind(d billing.Date) int {
	if p.calendar.IsBankHoliday(d) {
		return 1
	}
	return 0
}

func profileOf(readings billing.Readings, through billing.Date, calendar billing.Calendar) (p *profile, enough bool) {
	p = &profile{calendar: calendar}
	for d := through - profileDays + 1; d <= through; d++ {
		if _, missing := readings[d].Total(); missing == 0 {
			p.days[p.kind(d)]++
			for slot, wh := range readings[d] {
				p.sums[p.kind(d)][slot] += wh
			}
		}
	}
	return p, p.days[0]+p.days[1] >= leastDays
}

// Project completes a span's readings: each half hour that has none gets this percentage of the average of the
// same kind of day in the two weeks up to through. It returns nil if those weeks are too thin.
func Project(readings billing.Readings, span billing.Span, through billing.Date, calendar billing.Calendar, percent billing.Wh) billing.Readings {
	p, enough := profileOf(readings, through, calendar)
	if !enough {
		return nil
	}
	whole := maps.Clone(readings)
	for d := span.From; d <= span.To; d++ {
		day, kind := billing.BlankDay(), p.kind(d)
		if known := readings[d]; known != nil && d <= through {
			*day = *known
		}
		if p.days[kind] == 0 {
			kind = 1 - kind
		}
		for slot, wh := range day {
			if wh < 0 {
				day[slot] = (p.sums[kind][slot]*percent + 50*p.days[kind]) / (100 * p.days[kind])
			}
		}
		whole[d] = day
	}
	return whole
}
