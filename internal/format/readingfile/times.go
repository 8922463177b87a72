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
	// zoned marks a time that named its own zone.
	zoned bool
}

// plus moves a time by so many half hours, into another day if need be.
func (l label) plus(halfHours int) label {
	sinceEpoch := int(l.day)*billing.SlotsPerDay + l.halfHours + halfHours
	l.day = billing.Date(sinceEpoch / billing.SlotsPerDay)
	l.halfHours = sinceEpoch % billing.SlotsPerDay
	return l
}

var anyClock = regexp.MustCompile(`(\d{1,2})[:時](\d{2})`)

// minutesIn finds the first time of day in a text, and counts it from midnight.
func minutesIn(text string) (minutes int, found bool) {
	parts := anyClock.FindStringSubmatch(jptext.Narrow(text))
	if parts == nil {
		return 0, false
	}
	return atoi(parts[1])*60 + atoi(parts[2]), true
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

// halfHours counts from midnight, and reports whether the time is one at which a half hour starts or ends.
func halfHours(hour, minute string) (int, bool) {
	minutes := atoi(hour)*60 + atoi(minute)
	onTheHalfHour := minute == "00" || minute == "30"
	return minutes / 30, onTheHalfHour && minutes <= 24*60
}

// readSlot reads a half hour's number, from 1 to 48.
func readSlot(text string) (at label, ok bool) {
	number, err := strconv.Atoi(jptext.Narrow(text))
	ok = err == nil && number >= 1 && number <= billing.SlotsPerDay
	return label{halfHours: number - 1, isRange: true}, ok
}

// readClock reads a time of day, or the range of one half hour.
func readClock(text string) (at label, ok bool) {
	text = strings.ToUpper(jptext.Narrow(text))
	if parts := plainClock.FindStringSubmatch(text); parts != nil {
		return readPlainClock(parts[1], parts[2], parts[3])
	}
	parts := clockRange.FindStringSubmatch(text)
	if parts == nil {
		return label{}, false
	}
	start, startOK := halfHours(parts[1], parts[2])
	end, endOK := halfHours(parts[3], parts[4])
	openEnded := parts[3] == ""
	endFollows := endOK && end%billing.SlotsPerDay == (start+1)%billing.SlotsPerDay
	ok = startOK && start < billing.SlotsPerDay && (openEnded || endFollows)
	return label{halfHours: start, isRange: true}, ok
}

// readPlainClock takes a meridiem of "AM", "PM", or "" for the 24-hour clock.
func readPlainClock(hour, minute, meridiem string) (at label, ok bool) {
	const halfDay = billing.SlotsPerDay / 2
	at.halfHours, ok = halfHours(hour, minute)
	if meridiem == "" {
		return at, ok
	}
	onTheDial := atoi(hour) >= 1 && atoi(hour) <= 12
	at.halfHours %= halfDay
	if meridiem == "PM" {
		at.halfHours += halfDay
	}
	return at, ok && onTheDial
}

// readMoment reads a date with its time, which is Japan's unless it names an offset.
func readMoment(text string) (at label, ok bool) {
	parts := dayAndTime.FindStringSubmatch(strings.ToUpper(jptext.Narrow(text)))
	if parts == nil {
		return label{}, false
	}
	day, dayOK := jptext.Date(parts[1] + parts[2])
	clock := parts[3]
	if at, ok := readClock(clock); ok {
		at.day = day
		return at, dayOK
	}
	clock, offset, offsetOK := cutOffset(clock)
	if !offsetOK {
		return label{}, false
	}
	at, ok = readClock(clock)
	at.day = day
	at.zoned = true
	if offset != japanOffset {
		at = at.plus(zone{stated: true, offset: offset}.toJapan())
	}
	return at, ok && dayOK
}

// japanOffset is in minutes ahead of UTC, as all offsets here are.
const japanOffset = 9 * 60

// cutOffset takes the zone off a time. It refuses one that no place has, or that splits a half hour.
func cutOffset(text string) (clock string, offset int, ok bool) {
	parts := zoned.FindStringSubmatch(text)
	if parts == nil {
		return "", 0, false
	}
	name, sign := parts[2], parts[3]
	offset = atoi(parts[4])*60 + atoi(parts[5])
	switch {
	case sign == "-":
		offset = -offset
	case name == "JST":
		offset = japanOffset
	}
	return parts[1], offset, isOffset(offset)
}

func isOffset(minutes int) bool { return minutes%30 == 0 && minutes >= -12*60 && minutes <= 14*60 }

// remembered keeps what a reader made of each text, as a big file repeats few dates and times.
func remembered(read func(string) (label, bool)) func(string) (label, bool) {
	const most = 50_000
	seen := map[string]label{}
	return func(text string) (label, bool) {
		if at, known := seen[text]; known {
			return at, true
		}
		at, ok := read(text)
		if ok && len(seen) < most {
			seen[strings.Clone(text)] = at
		}
		return at, ok
	}
}
