package readingfile

import (
	"regexp"
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// layout is how a file arranges its half hours.
type layout struct {
	// slots holds each half hour's column, for a row per day.
	slots []int
	// For a row per half hour: the column of the value, and the name of the one that tells the time.
	value    int
	timeName string
	headings []string
	// ends is set when the times are those at which half hours end.
	ends bool
}

func (l *layout) schema(needSupplyPoint bool) table.Schema {
	return table.Schema{Accept: l.accept, Columns: []table.Column{
		{Name: "supply_point", Aliases: []string{"供給地点特定番号", "供給地点番号", "供給地点"}, Required: needSupplyPoint},
		{Name: "start", Aliases: []string{"日時", "開始日時", "datetime", "timestamp"}},
		{Name: "end", Aliases: []string{"終了日時"}},
		{Name: "date", Aliases: []string{"年月日", "日付"}},
		{Name: "time", Aliases: []string{"時刻", "開始時刻", "start_time", "時間帯", "時間"}},
		{Name: "slot", Aliases: []string{"時刻コード", "コマ"}},
		{Name: "kwh", Aliases: []string{"使用量", "使用電力量", "電力量", "usage"}},
		{Name: "quality", Aliases: []string{"値の区分"}},
	}}
}

var otherUnit = regexp.MustCompile(`[(\[] *(wh|mwh|kw|mw|w) *[)\]]`)

func (l *layout) accept(h *table.Header) lang.Text {
	has := func(name string) bool { return h.Index(name) >= 0 }
	l.headings, l.value, l.slots, l.timeName = h.Cells, h.Index("kwh"), nil, ""
	if slots := slotColumns(h.Cells); slots != nil && has("date") {
		l.slots = slots
		for _, column := range append([]int{h.Index("date")}, slots...) {
			h.Reach = max(h.Reach, column+1)
		}
		return lang.Text{}
	}
	for _, name := range []string{"end", "start", "time", "slot"} {
		if has(name) && (has("date") || name == "start" || name == "end") {
			l.timeName = name
		}
	}
	if l.value < 0 || l.timeName == "" {
		return lang.T("見出しが見つかりません。日時（start）と使用量（kwh）の列か、日付（date）と48コマ分の列が必要です。")
	}
	if otherUnit.MatchString(strings.ToLower(jptext.Narrow(h.Cells[l.value]))) {
		return lang.F("列「%s」の単位がkWhではありません。kWhに直してください。", h.Cells[l.value])
	}
	h.Reach = max(h.Reach, l.value+1, h.Index(l.timeName)+1, h.Index("date")+1)
	return lang.Text{}
}

// slotColumns finds 48 columns headed by starts, ends, ranges or numbers, or returns nil.
func slotColumns(headings []string) []int {
	// Both count from the first half hour's start: a time of 00:30 is 1, and so is slot 2.
	byTime, byNumber := map[int]int{}, map[int]int{}
	for column, heading := range headings {
		heading = strings.TrimSpace(strings.TrimSuffix(strings.ToLower(jptext.Narrow(heading)), "(kwh)"))
		found := byTime
		var key int
		if n, err := strconv.Atoi(heading); err == nil {
			found, key = byNumber, n-1
		} else if at, ok := readClock(heading); ok {
			key = at.halfHours
		} else {
			continue
		}
		if _, twice := found[key]; twice {
			return nil
		}
		found[key] = column
	}
	if slots := consecutive(byTime, 0); slots != nil {
		return slots
	}
	if slots := consecutive(byTime, 1); slots != nil {
		return slots
	}
	return consecutive(byNumber, 0)
}

func consecutive(columns map[int]int, first int) []int {
	slots := make([]int, billing.SlotsPerDay)
	for slot := range slots {
		column, ok := columns[first+slot]
		if !ok || len(columns) != billing.SlotsPerDay {
			return nil
		}
		slots[slot] = column
	}
	return slots
}
