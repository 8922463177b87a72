package readingfile

import (
	"cmp"
	"strings"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/lang"
)

// reader turns rows into days.
type reader struct {
	layout
	days
	clock, moment func(string) (label, bool)
	midnight      midnight
	// startsAlone is set once a row has given a time, and nothing that says how long it lasts.
	startsAlone bool
	// whole serves every row that is a whole day, so that a row costs no new one.
	whole Day
}

func read(source table.Source, supplyPoint table.Column, each func(*Day) error) error {
	r := &reader{
		days:   days{each: each, open: map[dayKey]*openDay{}},
		clock:  remembered(readClock),
		moment: remembered(readMoment),
	}
	schema := r.schema(supplyPoint)
	r.midnight = r.findMidnight(schema, source)
	if err := schema.Read(source, r.readRow); err != nil {
		return err
	}
	if line, cause := r.longerThanHalfHours(); r.startsAlone && !cause.IsZero() {
		return source.Refuse(line, cause)
	}
	if source.Remark != nil {
		for _, remark := range r.remarksOnMeaning() {
			source.Remark(remark)
		}
	}
	return r.flush()
}

// remarksOnMeaning tells staff where the whole file was not read in the usual way.
func (r *reader) remarksOnMeaning() (remarks []lang.Text) {
	if r.stated.unit != 0 && r.stated.unit != kilowattHours {
		remarks = append(remarks, lang.F("ファイルの記載にしたがい、単位を%sとして読みました。", r.stated.unit.String()))
	}
	if r.stated.zone.toJapan() != 0 {
		remarks = append(remarks, lang.T("ファイルの記載にしたがい、時刻を日本時間に直しました。"))
	}
	if r.stated.quality == provisional {
		remarks = append(remarks, lang.T("ファイルの記載にしたがい、速報値として読みました。請求には使いません。"))
	}
	if r.midnight != opensDay && r.startsAlone {
		remarks = append(remarks, lang.T("時刻は、30分の終わりの時刻として読みました。"))
	}
	return remarks
}

func (r *reader) readRow(row *table.Row) error {
	m := r.meaningOf(row)
	key := dayKey{supplyPoint: row.SupplyPoint("supply_point"), provisional: m.quality == provisional}
	if r.rowPerDay() {
		return r.readDay(row, key, m)
	}
	return r.readHalfHour(row, key, m)
}

func (r *reader) readDay(row *table.Row, key dayKey, m meaning) error {
	day := &r.whole
	day.SupplyPoint = strings.Clone(key.supplyPoint) // or it would keep the whole row in memory
	day.Provisional = key.provisional
	day.Date = readDate(row)
	checkYear(row, "date", day.Date)
	for slot, column := range r.slots.columns {
		wh, problem := m.unit.parse(row.Cell(column))
		if problem.EN != "" {
			row.Fail(row.Header().Cells[column], problem)
		}
		day.Values[slot] = wh
		day.Lines[slot] = int32(row.Line())
	}
	// A day that is marked as missing and has blanks is marked for those.
	if m.quality == absent && day.missing() == 0 {
		used, _ := day.Values.Total()
		checkAbsent(row, used)
		return nil
	}
	if !row.OK() {
		return nil
	}
	shift := m.zone.toJapan()
	if r.slots.fromMidnight && m.edge == ends {
		shift--
	}
	if shift == 0 {
		return r.each(day)
	}
	for slot, wh := range day.Values {
		if err := r.putAt(row, key, label{day: day.Date}.plus(slot+shift), wh); err != nil {
			return err
		}
	}
	return nil
}

// checkAbsent lets a file write 0 for what it marks as missing, and nothing else.
func checkAbsent(row *table.Row, wh billing.Wh) {
	if wh > 0 {
		row.Fail("quality", lang.T("欠測とありますが、値が入っています。値を消すか、区分を直してください。"))
	}
}

func (r *reader) readHalfHour(row *table.Row, key dayKey, m meaning) error {
	at := r.place(row, m)
	wh, problem := m.unit.parse(row.Cell(r.value))
	if problem.EN != "" {
		row.Fail("kwh", problem)
	}
	if m.quality == absent {
		checkAbsent(row, wh)
		wh = billing.Missing
	}
	if !row.OK() {
		return nil
	}
	return r.putAt(row, key, at, wh)
}

func (r *reader) putAt(row *table.Row, key dayKey, at label, wh billing.Wh) error {
	key.date = at.day
	return r.put(row, key, at.halfHours, wh)
}

// place returns the start, in Japan, of the half hour that a row is about.
func (r *reader) place(row *table.Row, m meaning) label {
	at, ok := r.label(row)
	if !ok {
		row.Fail(r.timeName, r.unreadableTime(row))
		return label{}
	}
	lengthGiven := r.checkLength(row, at)
	r.startsAlone = r.startsAlone || !lengthGiven && !at.isRange
	start, ok := r.midnight.startOf(at, m.edge)
	if !ok {
		row.Fail(r.timeName,
			lang.T("00:00と24:00の両方があり、開始時刻か終了時刻か決められません。どちらかにそろえてください。"))
	}
	if !at.zoned {
		start += m.zone.toJapan()
	}
	checkYear(row, r.timeName, at.day)
	return label{day: at.day}.plus(start)
}

// checkLength refuses a row whose end is not half an hour after its start. It reports whether the row has both.
func (r *reader) checkLength(row *table.Row, at label) (given bool) {
	if r.endName == "" {
		return false
	}
	end, hasEnd := minutesIn(row.Text(r.endName))
	start, hasStart := minutesIn(row.Text(r.timeName))
	if !hasStart {
		start = at.halfHours * 30
	}
	const dial = 12 * 60 // so that AM and PM need not be read
	minutes := ((end-start)%dial + dial) % dial
	sameEnd := minutes == 0 && r.midnight != opensDay
	if hasEnd && minutes != 30 && minutes != 29 && !sameEnd {
		row.Fail(r.endName, spanRefusal(cmp.Or(minutes, 24*60)))
	}
	return hasEnd
}

func (r *reader) unreadableTime(row *table.Row) lang.Text {
	cell := table.Excerpt(row.Text(r.timeName))
	if r.timeName == "slot" {
		return lang.F("「%s」は使えません。1から48で書いてください。", cell)
	}
	return lang.F("「%s」は30分ごとの日時として読めません。年から書いた日付と、00分か30分の時刻にしてください。", cell)
}

// label reads a row's time: a slot or a time of day beside its date, or a cell that holds both.
func (r *reader) label(row *table.Row) (label, bool) {
	text := row.Text(r.timeName)
	if r.timeName == "slot" {
		at, ok := readSlot(text)
		at.day = readDate(row)
		return at, ok
	}
	at, isClock := r.clock(text)
	if !isClock || !row.Has("date") {
		return r.moment(text)
	}
	at.day = readDate(row)
	return at, true
}

func readDate(row *table.Row) billing.Date {
	if row.Blank("date") {
		row.Fail("date", lang.T("空欄です。日付を入れてください。"))
	}
	return row.Date("date")
}

func checkYear(row *table.Row, column string, d billing.Date) {
	year := d.Month().Year()
	outOfRange := year < billing.FirstYear || year > billing.LastYear
	if row.OK() && outOfRange {
		row.Fail(column, lang.F("%d年から%d年までの日付にしてください。", billing.FirstYear, billing.LastYear))
	}
}
