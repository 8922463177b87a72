package readingfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// layout is how a file arranges its half hours.
type layout struct {
	headings []string
	// slots holds each half hour's column, for a row per day.
	slots []int
	// For a row per half hour: the column of the value, and the name of the one that tells the time.
	value    int
	timeName string
	// ends is set when the times are those at which half hours end.
	ends bool
}

func (l *layout) rowPerDay() bool { return l.slots != nil }

func (l *layout) schema(supplyPoint table.Column) table.Schema {
	return table.Schema{
		Columns: []table.Column{
			supplyPoint,
			table.Optional("start", "日時", "開始日時", "datetime", "timestamp"),
			table.Optional("end", "終了日時"),
			table.Optional("date", "年月日", "日付"),
			table.Optional("time", "時刻", "開始時刻", "start_time", "時間帯", "時間"),
			table.Optional("slot", "時刻コード", "コマ"),
			table.Optional("kwh", "使用量", "使用電力量", "電力量", "usage"),
			table.Optional("quality", "値の区分"),
		},
		Accept: l.accept,
	}
}

// accept takes the layout from a header. It is asked of each row that may be one, and the last answer stands.
func (l *layout) accept(h *table.Header) (problem lang.Text) {
	l.headings = h.Cells
	slots := slotColumns(h.Cells)
	if slots == nil || !h.Has("date") {
		return l.acceptRowPerHalfHour(h)
	}
	l.slots = slots
	l.timeName = ""
	h.Need(h.Index("date"))
	h.Need(slices.Max(slots))
	return lang.Text{}
}

var otherUnit = regexp.MustCompile(`[(\[] *(wh|mwh|kw|mw|w) *[)\]]`)

func (l *layout) acceptRowPerHalfHour(h *table.Header) (problem lang.Text) {
	l.slots = nil
	l.value = h.Index("kwh")
	l.timeName = timeColumn(h)
	if l.value < 0 || l.timeName == "" {
		return lang.T(
			"見出しが見つかりません。日時（start）と使用量（kwh）の列か、日付（date）と48コマ分の列が必要です。")
	}
	heading := h.Cells[l.value]
	if otherUnit.MatchString(strings.ToLower(jptext.Narrow(heading))) {
		return lang.F("列「%s」の単位がkWhではありません。kWhに直してください。", heading)
	}
	h.Need(l.value)
	h.Need(h.Index(l.timeName))
	h.Need(h.Index("date"))
	return lang.Text{}
}

// timeColumn names the column that tells the time best, or returns "".
func timeColumn(h *table.Header) string {
	switch {
	case h.Has("date") && h.Has("slot"):
		return "slot"
	case h.Has("date") && h.Has("time"):
		return "time"
	case h.Has("start"):
		return "start"
	case h.Has("end"):
		return "end"
	}
	return ""
}

// slotColumns finds 48 columns headed by starts, ends, ranges or numbers, or returns nil.
func slotColumns(headings []string) []int {
	byTime := columnIndex{}   // by half hours since midnight
	byNumber := columnIndex{} // by the number as it is written
	for column, heading := range headings {
		heading = strings.ToLower(jptext.Narrow(heading))
		heading = strings.TrimSpace(strings.TrimSuffix(heading, "(kwh)"))
		unique := true
		if number, err := strconv.Atoi(heading); err == nil {
			unique = byNumber.add(number, column)
		} else if at, ok := readClock(heading); ok {
			unique = byTime.add(at.halfHours, column)
		}
		if !unique {
			return nil
		}
	}
	if starts := byTime.wholeDayFrom(0); starts != nil {
		return starts
	}
	if ends := byTime.wholeDayFrom(1); ends != nil {
		return ends
	}
	return byNumber.wholeDayFrom(1)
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
