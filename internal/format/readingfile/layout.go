package readingfile

import (
	"regexp"
	"slices"

	"mypage/internal/format/table"
	"mypage/lang"
)

// layout is how a file arranges its half hours, and what its titles and headings say of them.
type layout struct {
	// slots holds each half hour's column, for a row per day.
	slots slotColumns
	// For a row per half hour: the column of the value, the name of the one that tells the time,
	// and that of one that tells when the same half hour ends.
	value             int
	timeName, endName string

	stated  meaning
	remarks []remarkColumn
}

func (l *layout) rowPerDay() bool { return l.slots.columns != nil }

// timeColumns can tell a row's time.
var timeColumns = []string{"start", "end", "time", "end_time", "slot"}

func (l *layout) schema(supplyPoint table.Column) table.Schema {
	columns := []table.Column{
		supplyPoint,
		table.Optional("start", "日時", "開始日時", "datetime", "timestamp"),
		table.Optional("end", "終了日時"),
		table.Optional("date", "年月日", "日付"),
		table.Optional("time", "時刻", "開始時刻", "start_time", "時間帯", "時間"),
		table.Optional("end_time", "終了時刻"),
		table.Optional("slot", "時刻コード", "コマ"),
		table.Optional("kwh", "使用量", "使用電力量", "電力量", "usage", "wh", "mwh"),
	}
	for _, named := range namedRemarks {
		columns = append(columns, named.column)
	}
	return table.Schema{Columns: columns, Accept: l.accept}
}

// accept takes the layout from a header. It is asked of each row that may be one, and the last answer stands.
func (l *layout) accept(h *table.Header) (problem lang.Text) {
	*l = layout{}
	slots := findSlotColumns(h.Cells)
	if slots.columns != nil && h.Has("date") {
		problem = l.acceptRowPerDay(h, slots)
	} else {
		problem = l.acceptRowPerHalfHour(h, slots)
	}
	if !problem.IsZero() {
		return problem
	}
	l.remarks = remarkColumns(h)
	return l.readTitles(h)
}

func (l *layout) acceptRowPerDay(h *table.Header, slots slotColumns) (problem lang.Text) {
	l.slots = slots
	for _, name := range append([]string{"kwh"}, timeColumns...) {
		h.Ignore(name)
	}
	h.Need(h.Index("date"))
	for _, column := range slots.columns {
		h.Need(column)
		_, remark := cutBrackets(h.Cells[column])
		if remark == "" {
			continue
		}
		if problem := l.obey(remark, ofValues).Or(l.obey(remark, ofTimes)); !problem.IsZero() {
			return problem
		}
	}
	return l.obey(h.Heading("date"), ofTimes)
}

func (l *layout) acceptRowPerHalfHour(h *table.Header, slots slotColumns) (problem lang.Text) {
	l.value = h.Index("kwh")
	l.timeName = timeColumn(h)
	if l.value < 0 || l.timeName == "" {
		return l.whyNoHeader(h, slots)
	}
	for _, name := range timeColumns {
		givesEnd := name == "end" || name == "end_time"
		switch {
		case name == l.timeName, !h.Has(name):
		case givesEnd && l.endName == "":
			l.endName = name
		default:
			h.Ignore(name)
		}
	}
	h.Need(l.value)
	h.Need(h.Index(l.timeName))
	h.Need(h.Index("date"))
	return l.obey(valuesHeading(h), ofValues).
		Or(l.obey(h.Heading(l.timeName), ofTimes)).
		Or(l.obey(h.Heading("date"), ofTimes))
}

var namedKWh = regexp.MustCompile(`^kwh ?[(\[]`)

// valuesHeading leaves out kwh where that is only the column's name, as in kwh (Wh).
func valuesHeading(h *table.Header) string {
	heading := h.Heading("kwh")
	_, remark := cutBrackets(heading)
	if namedKWh.MatchString(plain(heading)) && energyUnit.MatchString(plain(remark)) {
		return remark
	}
	return heading
}

// whyNoHeader names what a header has in place of half hours' energy, if it can.
func (l *layout) whyNoHeader(h *table.Header, slots slotColumns) lang.Text {
	if h.Has("date") && slices.Contains([]int{24, 96}, slots.counted) {
		return lang.F("1日が%d列に分かれています。30分ごと（48列）のファイルを使ってください。", slots.counted)
	}
	if l.timeName != "" {
		for _, heading := range h.Cells {
			if problem := refuseAny(heading, plain(heading), otherValues...); !problem.IsZero() {
				return problem
			}
		}
	}
	return lang.T("見出しが見つかりません。日時（start）と使用量（kwh）の列か、日付（date）と48コマ分の列が必要です。")
}

// obey adds what a title or heading says to what is stated already.
func (l *layout) obey(statement string, read remarkReader) (problem lang.Text) {
	said, problem := read(statement)
	if !problem.IsZero() {
		return problem
	}
	stated, agreed := l.stated.with(said)
	if !agreed {
		return contradiction(statement)
	}
	l.stated = stated
	return lang.Text{}
}

func (l *layout) readTitles(h *table.Header) (problem lang.Text) {
	titles := titleReader{
		unitHeaded:   l.stated.unit != 0 && plain(h.Heading("kwh")) != "kwh",
		qualityByRow: h.Has("quality"),
	}
	for _, title := range h.Titles {
		if problem := l.obey(title, titles.read); !problem.IsZero() {
			return problem
		}
	}
	return lang.Text{}
}

// meaningOf adds what a row says to what the file does. The row's own word on quality stands.
func (l *layout) meaningOf(row *table.Row) meaning {
	m := l.stated
	m.quality = 0
	for i := range l.remarks {
		column := &l.remarks[i]
		both, agreed := m.with(column.meaningIn(row))
		if !agreed {
			row.Fail(row.Header().Cells[column.position], contradiction(row.Cell(column.position)))
		}
		m = both
	}
	if m.quality == 0 {
		m.quality = l.stated.quality
	}
	return m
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
	case h.Has("date") && h.Has("end_time"):
		return "end_time"
	}
	return ""
}
