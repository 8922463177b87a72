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

// Project completes a span's readings: each half hour that has none gets this percentage of the average of the
// same kind of day in the two weeks up to through. It returns nil if those weeks are too thin.
func Project(
	readings billing.Readings, span billing.Span, through billing.Date, calendar billing.Calendar, percent billing.Wh,
) billing.Readings {
	recent := profileOf(readings, through, calendar)
	if recent.working.days+recent.off.days < leastDays {
		return nil
	}
	whole := maps.Clone(readings)
	for d := span.From; d <= span.To; d++ {
		day := billing.BlankDay()
		if readings[d] != nil && d <= through {
			*day = *readings[d]
		}
		recent.sampleFor(d).fill(day, percent)
		whole[d] = day
	}
	return whole
}

// profile holds the recent whole days, by their kind.
type profile struct {
	calendar billing.Calendar
	working  sample
	off      sample
}

func profileOf(readings billing.Readings, through billing.Date, calendar billing.Calendar) *profile {
	p := &profile{calendar: calendar}
	for d := through - profileDays + 1; d <= through; d++ {
		_, missing := readings[d].Total()
		if missing == 0 {
			like, _ := p.kindsOf(d)
			like.add(readings[d])
		}
	}
	return p
}

// kindsOf returns the days that are like a day, and the others.
func (p *profile) kindsOf(d billing.Date) (like, unlike *sample) {
	if p.calendar.IsBankHoliday(d) {
		return &p.off, &p.working
	}
	return &p.working, &p.off
}

// sampleFor returns the days that are like a day. If there are none, the others stand in.
func (p *profile) sampleFor(d billing.Date) *sample {
	like, unlike := p.kindsOf(d)
	if like.days == 0 {
		return unlike
	}
	return like
}

// sample is some days, summed by the half hour.
type sample struct {
	sums billing.DayReadings
	days int
}

func (s *sample) add(day *billing.DayReadings) {
	s.days++
	for slot, wh := range day {
		s.sums[slot] += wh
	}
}

// fill gives each of a day's missing half hours a percentage of the sample's average.
func (s *sample) fill(day *billing.DayReadings, percent billing.Wh) {
	for slot, wh := range day {
		if wh < 0 {
			day[slot] = divideRounding(s.sums[slot]*percent, billing.Wh(100*s.days))
		}
	}
}
