package readingfile

import (
	"slices"
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/internal/text/jptext"
)

// slotColumns are the columns of a row per day.
type slotColumns struct {
	// columns is nil unless there is one for each half hour, in the order of the day.
	columns []int
	// fromMidnight is set for the times 00:00 to 23:30, which are starts unless the file says otherwise.
	fromMidnight bool
	// counted is how many headings are times or numbers.
	counted int
}

// cutBrackets parts a heading from what it says in brackets.
func cutBrackets(heading string) (name, remark string) {
	heading = jptext.Narrow(heading)
	at := strings.IndexAny(heading, "([【")
	if at < 0 {
		return heading, ""
	}
	return strings.TrimSpace(heading[:at]), heading[at:]
}

// findSlotColumns finds 48 columns headed by starts, ends, ranges or numbers.
func findSlotColumns(headings []string) (found slotColumns) {
	byTime := columnIndex{}   // by half hours since midnight
	byNumber := columnIndex{} // by the number as it is written
	unique, ranges := true, false
	for column, heading := range headings {
		heading, _ = cutBrackets(heading)
		if number, err := strconv.Atoi(heading); err == nil {
			unique = byNumber.add(number, column) && unique
			found.counted++
		} else if at, ok := readClock(heading); ok {
			unique = byTime.add(at.halfHours, column) && unique
			ranges = ranges || at.isRange
			found.counted++
		} else if anyClock.MatchString(heading) {
			found.counted++
		}
	}
	if !unique || found.counted == 2*billing.SlotsPerDay && len(byNumber) == 0 {
		return found
	}
	found.columns = byTime.wholeDayFrom(0)
	switch {
	case found.columns == nil:
		found.columns = byTime.wholeDayFrom(1)
	case ranges:
	case closesOnMidnight(found.columns):
		found.columns = append(found.columns[1:], found.columns[0])
	default:
		found.fromMidnight = true
	}
	if found.columns == nil {
		found.columns = byNumber.wholeDayFrom(1)
	}
	return found
}

// closesOnMidnight reports whether the headings run from 00:30 to 23:30 and then 00:00, which makes them ends.
func closesOnMidnight(byTime []int) bool {
	return slices.IsSorted(byTime[1:]) && byTime[0] > byTime[len(byTime)-1]
}

// columnIndex holds columns by what their headings count.
type columnIndex map[int]int

// add reports whether the key is new.
func (c columnIndex) add(key, column int) bool {
	_, twice := c[key]
	c[key] = column
	return !twice
}

// wholeDayFrom returns the columns in order if their keys are exactly 48 in a row, and otherwise nil.
func (c columnIndex) wholeDayFrom(first int) []int {
	if len(c) != billing.SlotsPerDay {
		return nil
	}
	slots := make([]int, billing.SlotsPerDay)
	for slot := range slots {
		column, ok := c[first+slot]
		if !ok {
			return nil
		}
		slots[slot] = column
	}
	return slots
}
