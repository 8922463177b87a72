package jptext

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"mypage/billing"
)

const yearPattern = `(?:(\d{4})|(令和|平成|昭和|[RHS])\.?(元|\d{1,2}))`

var (
	datePattern  = regexp.MustCompile(`^` + yearPattern + `[-/.年ー](\d{1,2})[-/.月ー](\d{1,2})日?(?:\([月火水木金土日A-Z]{1,3}\))?(?:T?0?0:00(?::00)?)?$`)
	monthPattern = regexp.MustCompile(`^` + yearPattern + `[-/.年ー](\d{1,2})(?:月分?)?$`)
	// A space before a midnight time would otherwise vanish into the day's digits.
	midnight = regexp.MustCompile(` +0?0:00(?::00)?$`)

	yearBeforeEra = map[string]int{"令和": 2018, "R": 2018, "平成": 1988, "H": 1988, "昭和": 1925, "S": 1925}
)

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // the callers have matched digits
	return n
}

func year(western, era, inEra string) int {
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

func realDay(y, m, d int) (billing.Date, bool) {
	if y < 1900 || y > 2199 || m < 1 || m > 12 {
		return 0, false
	}
	if day := billing.NewDate(y, time.Month(m), d); day.Day() == d && d <= 31 {
		return day, true
	}
	return 0, false
}

func compact(s string) string {
	return without(strings.ToUpper(midnight.ReplaceAllString(Narrow(s), "")), " ")
}

// Date reads 2026-02-01, 2026/2/1, 20260201, 2026年2月1日 or 令和8年2月1日. The year must come first.
func Date(s string) (billing.Date, bool) {
	if len(s) == 10 && s[4] == '-' && s[7] == '-' && allDigits(s[:4]) && allDigits(s[5:7]) && allDigits(s[8:]) {
		return realDay(number(s[:4]), number(s[5:7]), number(s[8:]))
	}
	if s = compact(s); len(s) == 8 && allDigits(s) {
		return realDay(number(s[:4]), number(s[4:6]), number(s[6:]))
	}
	m := datePattern.FindStringSubmatch(s)
	if m == nil {
		return 0, false
	}
	return realDay(year(m[1], m[2], m[3]), number(m[4]), number(m[5]))
}

// Month reads a month in the spellings of Date, or as its first day, which is how a spreadsheet saves one.
func Month(s string) (billing.Month, bool) {
	first, ok := Date(s)
	if s = compact(s); len(s) == 6 && allDigits(s) {
		first, ok = realDay(number(s[:4]), number(s[4:]), 1)
	} else if m := monthPattern.FindStringSubmatch(s); m != nil {
		first, ok = realDay(year(m[1], m[2], m[3]), number(m[4]), 1)
	}
	if !ok || first.Day() != 1 {
		return 0, false
	}
	return first.Month(), true
}
