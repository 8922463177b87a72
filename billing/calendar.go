package billing

import (
	"slices"
	"sync"
	"time"

	"github.com/rickar/cal/v2/jp"
)

// FirstYear and LastYear bound the days that can be billed: national holidays are known between them.
const (
	FirstYear = 2000
	LastYear  = 2099
)

// Calendar knows the holidays. The zero Calendar follows the law as this release
// knows it; Added and Removed carry later changes to the national holidays.
type Calendar struct {
	Added   []Date `json:"added,omitempty"`
	Removed []Date `json:"removed,omitempty"`
}

// statutory is filled once because the holiday library is not safe for concurrent use.
var statutory = sync.OnceValue(func() map[Date]bool {
	days := map[Date]bool{}
	for year := FirstYear; year <= LastYear; year++ {
		named := map[Date]bool{}
		for _, holiday := range jp.Holidays {
			actual, observed := holiday.Calc(year)
			if actual.IsZero() {
				continue
			}
			named[NewDate(actual.Date())] = true
			days[NewDate(actual.Date())] = true
			days[NewDate(observed.Date())] = true
		}
		// A day between two holidays is one too; the library lists these only until 2032.
		for d := range named {
			if named[d+2] {
				days[d+1] = true
			}
		}
	}
	return days
})

// IsNationalHoliday includes substitute and in-between days.
func (c Calendar) IsNationalHoliday(d Date) bool {
	if slices.Contains(c.Added, d) {
		return true
	}
	return statutory()[d] && !slices.Contains(c.Removed, d)
}

// IsTariffHoliday reports the rate table's holidays: national holidays, 2 and 3
// January, 30 April to 2 May, and 30 and 31 December. Weekends are not among them.
func (c Calendar) IsTariffHoliday(d Date) bool {
	switch monthDay(d) {
	case 102, 103, 430, 501, 502, 1230, 1231:
		return true
	}
	return c.IsNationalHoliday(d)
}

// IsBankHoliday reports weekends, national holidays, and 31 December to 3 January.
func (c Calendar) IsBankHoliday(d Date) bool {
	day := monthDay(d)
	newYear := day == 1231 || day <= 103
	return isWeekend(d) || newYear || c.IsNationalHoliday(d)
}

// NextBankDay returns d if banks are open on it, or else the next day they are.
func (c Calendar) NextBankDay(d Date) Date {
	for c.IsBankHoliday(d) {
		d++
	}
	return d
}

// monthDay writes a day of the year as one number: 30 April is 430.
func monthDay(d Date) int {
	_, month, day := d.YMD()
	return int(month)*100 + day
}

func isWeekend(d Date) bool { return d.Weekday() == time.Saturday || d.Weekday() == time.Sunday }
