package audit

import (
	"cmp"
	"time"
)

// Day is YYYY-MM-DD, which sorts as text. The empty Day is before every other.
type Day string

func (d Day) time() time.Time {
	t, _ := time.Parse(time.DateOnly, string(d)) // the empty Day is the zero time
	return t
}

func (d Day) plus(days int) Day { return Day(d.time().AddDate(0, 0, days).Format(time.DateOnly)) }

func (d Day) since(earlier Day) int64 { return int64(d.time().Sub(earlier.time()) / (24 * time.Hour)) }

func (d Day) month() string { return string(d[:len("2006-01")]) }

func (d Day) endOfNextMonth() Day {
	year, month, _ := d.time().Date()
	return Day(time.Date(year, month+2, 0, 0, 0, 0, 0, time.UTC).Format(time.DateOnly))
}

func (d Day) japanese() string { return d.time().Format("2006年1月2日") }

// window bounds a due date. The auditor knows no holidays, so it allows for the longest run of them.
type window struct{ earliest, latest Day }

const longestHoliday = 7

func exactly(d Day) window { return window{earliest: d, latest: d} }

func (w window) notBefore(d Day) window {
	return window{earliest: max(w.earliest, d), latest: max(w.latest, d)}
}

// dueIfIssued is when a bill issued on a day falls due under the terms.
func dueIfIssued(terms string, on Day) window {
	days := map[string]int{"business": 20, "option": 30}[terms]
	var due Day
	if days > 0 {
		due = on.plus(days)
	}
	due = cmp.Or(due, on.endOfNextMonth())
	return window{earliest: due, latest: due.plus(longestHoliday)}
}
