package billing

import "time"

// FiscalYear returns the days from 1 April to 31 March that hold d. A contract's
// term ends with the fiscal year in which charging began, and renews yearly.
func FiscalYear(d Date) Span {
	year := (d.Month() - 3).Year()
	return Span{From: NewDate(year, time.April, 1), To: NewDate(year+1, time.March, 31)}
}

// NextTerm returns the first 1 April after d.
func NextTerm(d Date) Date { return FiscalYear(d).To + 1 }

// LatestExtension returns the latest end day to which 臨時電力 can be extended at once: by less than a year.
func LatestExtension(end Date) Date { return end.Anniversary() - 1 }

// TerminationNoticeDays is the notice given before a contract is terminated for arrears.
const TerminationNoticeDays = 15

// GraceDays returns how long after its due date a bill is no ground for termination.
func (t Terms) GraceDays() int {
	if t == OptionTerms {
		return 20
	}
	return 0
}

// TerminableFrom returns the first day on which a bill left unpaid allows a termination notice.
func (t Terms) TerminableFrom(due Date) Date { return due.AddDays(t.GraceDays() + 1) }

// InspectionNotice returns the first day for which standby inspection dates can still be changed: a month ahead.
func InspectionNotice(today Date) Date { return (today.Month() + 1).Day(today.Day()) }

// IsPeakMonth reports the months that agreed inspections should avoid.
func IsPeakMonth(m time.Month) bool {
	return m == time.July || m == time.August || m == time.December || m == time.January
}

// HoursShiftLimit returns by how many hours the grid may move a plan's unusable hours either way.
// The snow plans' terms set no limit.
func (p *Plan) HoursShiftLimit() (hours int, limited bool) {
	if p.Kind == KindSnow {
		return 0, false
	}
	return 2, true
}

// AllowsOffHours reports whether a contract's unusable hours may be moved here. They always keep their length.
func (p *Plan) AllowsOffHours(h Hours) bool {
	if h.Slots != p.OffHours.Slots || h.IsZero() {
		return false
	}
	hours, limited := p.HoursShiftLimit()
	if !limited {
		return true
	}
	shift := 2 * hours // in slots
	afterEarliest := (h.Start - p.OffHours.Start + shift + SlotsPerDay) % SlotsPerDay
	return afterEarliest <= 2*shift
}

// NextSnowSeason returns the first 1 October after d. A new minimum-use period starts with a season, so that none
// is skipped.
func NextSnowSeason(d Date) Date { return NewDate((d.Month() + 3).Year(), time.October, 1) }
