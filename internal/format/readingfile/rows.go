package readingfile

import (
	"errors"
	"strings"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/lang"
)

// maxOpenDays bounds memory when a file's rows are not grouped by meter and day.
const maxOpenDays = 120_000

// reader turns rows into days.
type reader struct {
	layout
	each          func(*Day) error
	clock, moment func(string) (label, bool)
	// open holds the days whose half hours are still coming in.
	open map[dayKey]*Day
	// whole serves every row that is a whole day, so that a row costs no new one.
	whole Day
}

type dayKey struct {
	supplyPoint string
	date        billing.Date
	provisional bool
}

func read(source table.Source, supplyPoint table.Column, each func(*Day) error) error {
	r := &reader{
		each:   each,
		clock:  remembered(readClock),
		moment: remembered(readMoment),
		open:   map[dayKey]*Day{},
	}
	schema := r.schema(supplyPoint)
	r.findEnds(schema, source)
	if err := schema.Read(source, r.readRow); err != nil {
		return err
	}
	return r.flush()
}

var errSeenEnough = errors.New("seen enough")

// findEnds reads up to the first midnight: a file that writes it 24:00 gives ends. Faults show in the real reading.
func (r *reader) findEnds(schema table.Schema, source table.Source) {
	source.Progress = nil
	_ = schema.Read(source, func(row *table.Row) error {
		r.ends = r.timeName == "end"
		headerTells := r.rowPerDay() || r.timeName == "end" || r.timeName == "slot"
		if headerTells {
			return errSeenEnough
		}
		at, ok := r.label(row)
		isMidnight := ok && at.halfHours%billing.SlotsPerDay == 0
		if !isMidnight {
			return nil
		}
		r.ends = at.halfHours > 0
		return errSeenEnough
	})
}

func (r *reader) readRow(row *table.Row) error {
	key := dayKey{supplyPoint: row.SupplyPoint("supply_point"), provisional: isProvisional(row)}
	if r.rowPerDay() {
		return r.readDay(row, key)
	}
	return r.readHalfHour(row, key)
}

func isProvisional(row *table.Row) bool {
	quality := strings.ToLower(row.Text("quality"))
	return quality == "provisional" || quality == "速報値"
}

func (r *reader) readDay(row *table.Row, key dayKey) error {
	day := &r.whole
	day.SupplyPoint = strings.Clone(key.supplyPoint) // or it would keep the whole row in memory
	day.Provisional = key.provisional
	day.Date = readDate(row)
	checkYear(row, "date", day.Date)
	for slot, column := range r.slots {
		wh, problem := ParseKWh(row.Cell(column))
		if problem.EN != "" {
			row.Fail(r.headings[column], problem)
		}
		day.Values[slot] = wh
		day.Lines[slot] = int32(row.Line())
	}
	if !row.OK() {
		return nil
	}
	return r.each(day)
}

func (r *reader) readHalfHour(row *table.Row, key dayKey) error {
	var slot int
	key.date, slot = r.place(row)
	wh, problem := ParseKWh(row.Cell(r.value))
	if problem.EN != "" {
		row.Fail("kwh", problem)
	}
	if !row.OK() || wh < 0 {
		return nil
	}

	day := r.openDay(key)
	before := day.Values[slot]
	if before >= 0 && before != wh {
		row.Fail("kwh", clash(key.date, slot, before, wh))
		return nil
	}
	day.Values[slot] = wh
	day.Lines[slot] = int32(row.Line())

	switch {
	case slot == billing.SlotsPerDay-1 && day.isWhole():
		delete(r.open, key)
		return r.each(day)
	case len(r.open) >= maxOpenDays:
		return r.flush()
	}
	return nil
}

func (d *Day) isWhole() bool {
	_, missing := d.Values.Total()
	return missing == 0
}

func (r *reader) openDay(key dayKey) *Day {
	if day := r.open[key]; day != nil {
		return day
	}
	key.supplyPoint = strings.Clone(key.supplyPoint) // or it would keep the whole row in memory
	day := &Day{
		SupplyPoint: key.supplyPoint,
		Date:        key.date,
		Provisional: key.provisional,
		Values:      *billing.BlankDay(),
	}
	r.open[key] = day
	return day
}

// flush hands over the open days as they stand.
func (r *reader) flush() error {
	defer clear(r.open)
	for _, day := range r.open {
		if err := r.each(day); err != nil {
			return err
		}
	}
	return nil
}

// place returns the half hour that a row is about.
func (r *reader) place(row *table.Row) (billing.Date, int) {
	at, ok := r.label(row)
	mixesMidnights := r.ends && at.halfHours == 0 || !r.ends && at.halfHours == billing.SlotsPerDay
	switch {
	case !ok:
		row.Fail(r.timeName, r.unreadableTime(row))
	case at.isRange:
		// It gives its start, whatever the other rows do.
	case at.halfHours == 0 && r.timeName == "end":
		at = label{day: at.day - 1, halfHours: billing.SlotsPerDay - 1}
	case mixesMidnights:
		row.Fail(r.timeName,
			lang.T("00:00と24:00の両方があり、開始時刻か終了時刻か決められません。どちらかにそろえてください。"))
	case r.ends:
		at.halfHours--
	}
	checkYear(row, r.timeName, at.day)
	return at.day, at.halfHours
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
