package jptext

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"mypage/billing"
)

// The parts of a date, once it is compact.
const (
	// yearPart captures a western year, or else an era and its year.
	yearPart     = `(?:(\d{4})|(令和|平成|昭和|[RHS])\.?(元|\d{1,2}))`
	monthPart    = `[-/.年ー](\d{1,2})`
	dayPart      = `[-/.月ー](\d{1,2})日?`
	weekdayPart  = `(?:\([月火水木金土日A-Z]{1,3}\))?`
	midnightPart = `(?:T?0?0:00(?::00)?)?`
)

var (
	datePattern  = regexp.MustCompile(`^` + yearPart + monthPart + dayPart + weekdayPart + midnightPart + `$`)
	monthPattern = regexp.MustCompile(`^` + yearPart + monthPart + `(?:月分?)?$`)
	// A space before a midnight time would otherwise vanish into the day's digits.
	midnight = regexp.MustCompile(` +0?0:00(?::00)?$`)

	yearBeforeEra = map[string]int{"令和": 2018, "R": 2018, "平成": 1988, "H": 1988, "昭和": 1925, "S": 1925}
)

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // the callers have matched digits
	return n
}

func westernYear(western, era, inEra string) int {
	switch {
	case era == "":
		return number(western)
	case inEra == "元":
		return yearBeforeEra[era] + 1
	case number(inEra) == 0:
		return 0
	}
	return yearBeforeEra[era] + number(inEra)
}

func realDay(year, month, day int) (billing.Date, bool) {
	inRange := year >= 1900 && year <= 2199 && month >= 1 && month <= 12 && day <= 31
	if !inRange {
		return 0, false
	}
	date := billing.NewDate(year, time.Month(month), day)
	if date.Day() != day {
		return 0, false // it ran over into another month
	}
	return date, true
}

func compact(s string) string {
	s = midnight.ReplaceAllString(Narrow(s), "")
	return without(strings.ToUpper(s), " ")
}

// isISODate spots the commonest spelling, which an import of millions of rows must read without a pattern.
func isISODate(s string) bool {
	if len(s) != 10 || s[4] != '-' || s[7] != '-' {
		return false
	}
	return allDigits(s[:4]) && allDigits(s[5:7]) && allDigits(s[8:])
}

// Date reads 2026-02-01, 2026/2/1, 20260201, 2026年2月1日 or 令和8年2月1日. The year must come first.
func Date(s string) (billing.Date, bool) {
	if isISODate(s) {
		return realDay(number(s[:4]), number(s[5:7]), number(s[8:]))
	}
	s = compact(s)
	if len(s) == 8 && allDigits(s) {
		return realDay(number(s[:4]), number(s[4:6]), number(s[6:]))
	}
	m := datePattern.FindStringSubmatch(s)
	if m == nil {
		return 0, false
	}
	return realDay(westernYear(m[1], m[2], m[3]), number(m[4]), number(m[5]))
}

// Month reads a month in the spellings of Date, or as its first day, which is how a spreadsheet saves one.
func Month(s string) (billing.Month, bool) {
	first, ok := firstDay(s)
	if !ok || first.Day() != 1 {
		return 0, false
	}
	return first.Month(), true
}

// firstDay reads a month as its first day, and a whole date as it is.
func firstDay(s string) (billing.Date, bool) {
	compacted := compact(s)
	if len(compacted) == 6 && allDigits(compacted) {
		return realDay(number(compacted[:4]), number(compacted[4:]), 1)
	}
	m := monthPattern.FindStringSubmatch(compacted)
	if m == nil {
		return Date(s)
	}
	return realDay(westernYear(m[1], m[2], m[3]), number(m[4]), 1)
}
