package readingfile

import (
	"regexp"
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/internal/text/jptext"
)

// label is a time as a file gives it.
type label struct {
	day billing.Date
	// halfHours counts from midnight in Japan, up to 48.
	halfHours int
	// isRange marks 0:00-0:30, which cannot be taken for an end.
	isRange bool
}

const clockPattern = `(\d{1,2})[:時](\d{2})分?(?::00(?:\.0+)?)?`

var (
	plainClock = regexp.MustCompile(`^` + clockPattern + `(?: ?([AP]M))?$`)
	clockRange = regexp.MustCompile(`^` + clockPattern + ` ?[-~〜ー] ?(?:` + clockPattern + `)?$`)
	zoned      = regexp.MustCompile(`^(.*\d) ?(?:(Z|UTC|JST)|([-+])(\d{2}):?(\d{2})?)$`)
	dayAndTime = regexp.MustCompile(`^(.*?[^T ])(?:[T ]+|(日))(\d{1,2}[:時].*)$`)
)

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits) // matched as digits, or empty
	return n
}

func halfHours(hour, minute string) (int, bool) {
	minutes := atoi(hour)*60 + atoi(minute)
	return minutes / 30, (minute == "00" || minute == "30") && minutes <= 24*60
}

func readClock(text string) (at label, ok bool) {
	text = strings.ToUpper(jptext.Narrow(text))
	if m := plainClock.FindStringSubmatch(text); m != nil {
		at.halfHours, ok = halfHours(m[1], m[2])
		if m[3] != "" {
			ok, at.halfHours = ok && at.halfHours >= 2 && at.halfHours < 26, at.halfHours%24
		}
		if m[3] == "PM" {
			at.halfHours += 24
		}
		return at, ok
	}
	m := clockRange.FindStringSubmatch(text)
	if m == nil {
		return at, false
	}
	start, startOK := halfHours(m[1], m[2])
	end, endOK := halfHours(m[3], m[4])
	return label{halfHours: start, isRange: true}, startOK && start < billing.SlotsPerDay && (m[3] == "" || endOK && end%48 == (start+1)%48)
}

// readMoment reads a date with its time, which is Japan's unless it names an offset.
func readMoment(text string) (at label, ok bool) {
	m := dayAndTime.FindStringSubmatch(strings.ToUpper(jptext.Narrow(text)))
	if m == nil {
		return at, false
	}
	day, dayOK := jptext.Date(m[1] + m[2])
	if at, ok = readClock(m[3]); ok {
		at.day = day
		return at, dayOK
	}
	zone := zoned.FindStringSubmatch(m[3])
	if zone == nil {
		return at, false
	}
	const japan = 9 * 60
	offset := atoi(zone[4])*60 + atoi(zone[5])
	if zone[3] == "-" {
		offset = -offset
	} else if zone[2] == "JST" {
		offset = japan
	}
	at, ok = readClock(zone[1])
	if at.day = day; offset != japan {
		since := int(day)*billing.SlotsPerDay + at.halfHours + (japan-offset)/30
		at = label{day: billing.Date(since / billing.SlotsPerDay), halfHours: since % billing.SlotsPerDay}
	}
	return at, ok && dayOK && offset%30 == 0 && offset >= -12*60 && offset <= 14*60
}

// remembered keeps what a reader made of each text, as a big file repeats few dates and times.
func remembered(read func(string) (label, bool)) func(string) (label, bool) {
	const most = 50_000
	seen := map[string]label{}
	return func(text string) (label, bool) {
		at, ok := seen[text]
		if ok {
			return at, true
		}
		if at, ok = read(text); ok && len(seen) < most {
			seen[strings.Clone(text)] = at
		}
		return at, ok
	}
}
