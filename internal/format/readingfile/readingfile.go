// Package readingfile reads half-hourly readings, a row per half hour or a row per day.
package readingfile

import (
	"errors"
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// Day is some or all of one supply point's day. A file may give a day in several parts.
type Day struct {
	SupplyPoint string
	Date        billing.Date
	Provisional bool
	Values      billing.DayReadings
	// Lines holds the line that gave each value.
	Lines [billing.SlotsPerDay]int32
}

// MergeInto adds the values to another part of the day. Two values for one half hour are a fault.
func (d *Day) MergeInto(other *billing.DayReadings) *table.Fault {
	for slot, wh := range d.Values {
		if wh >= 0 && other[slot] >= 0 && other[slot] != wh {
			return &table.Fault{Line: int(d.Lines[slot]), Column: "kwh", Cause: clash(d.Date, slot, other[slot], wh)}
		}
		if wh >= 0 {
			other[slot] = wh
		}
	}
	return nil
}

func clash(d billing.Date, slot int, first, second billing.Wh) lang.Text {
	return lang.F("%s %sからの30分に、2つの値（%sと%s）があります。どちらかにそろえてください。",
		display.FileDate(d), billing.SlotTime(slot), first.KWh(), second.KWh())
}

type dayKey struct {
	supplyPoint string
	date        billing.Date
	provisional bool
}

// maxOpenDays bounds memory when a file's rows are not grouped by meter and day.
const maxOpenDays = 120_000

type reader struct {
	layout
	each          func(*Day) error
	clock, moment func(string) (label, bool)
	open          map[dayKey]*Day
	whole         Day
}

// Read calls each with the file's days, which it must copy to keep.
func Read(source table.Source, needSupplyPoint bool, each func(*Day) error) error {
	r := &reader{each: each, clock: remembered(readClock), moment: remembered(readMoment), open: map[dayKey]*Day{}}
	schema := r.schema(needSupplyPoint)
	r.findEnds(schema, source)
	err := schema.Read(source, func(row *table.Row) error {
		key := dayKey{supplyPoint: row.SupplyPoint("supply_point"), provisional: isProvisional(row)}
		if r.slots != nil {
			return r.readDay(row, key)
		}
		return r.readHalfHour(row, key)
	})
	if err != nil {
		return err
	}
	return r.flush()
}

func isProvisional(row *table.Row) bool {
	quality := strings.ToLower(row.Text("quality"))
	return quality == "provisional" || quality == "速報値"
}

var errSeenEnough = errors.New("seen enough")

// findEnds reads up to the first midnight: a file that writes it 24:00 gives ends. Faults show in the real reading.
func (r *reader) findEnds(schema table.Schema, source table.Source) {
	source.Progress = nil
	_ = schema.Read(source, func(row *table.Row) error {
		if r.ends = r.timeName == "end"; r.slots != nil || r.ends || r.timeName == "slot" {
			return errSeenEnough
		}
		if at, ok := r.label(row); ok && at.halfHours%billing.SlotsPerDay == 0 {
			r.ends = at.halfHours > 0
			return errSeenEnough
		}
		return nil
	})
}

func (r *reader) label(row *table.Row) (at label, ok bool) {
	text := row.Text(r.timeName)
	if r.timeName == "slot" {
		n, err := strconv.Atoi(jptext.Narrow(text))
		at, ok = label{halfHours: n - 1, isRange: true}, err == nil && n >= 1 && n <= billing.SlotsPerDay
	} else if at, ok = r.clock(text); !ok || !row.Has("date") {
		return r.moment(text)
	}
	at.day = readDate(row)
	return at, ok
}

func readDate(row *table.Row) billing.Date {
	if row.Blank("date") {
		row.Fail("date", lang.T("空欄です。日付を入れてください。"))
	}
	return row.Date("date")
}

func checkYear(row *table.Row, column string, d billing.Date) {
	if year := d.Month().Year(); row.OK() && (year < billing.FirstYear || year > billing.LastYear) {
		row.Fail(column, lang.F("%d年から%d年までの日付にしてください。", billing.FirstYear, billing.LastYear))
	}
}

func (r *reader) readDay(row *table.Row, key dayKey) error {
	day := &r.whole
	day.SupplyPoint, day.Provisional, day.Date = strings.Clone(key.supplyPoint), key.provisional, readDate(row)
	checkYear(row, "date", day.Date)
	for slot, column := range r.slots {
		wh, problem := ParseKWh(row.Cell(column))
		if day.Values[slot], day.Lines[slot] = wh, int32(row.Line()); problem.EN != "" {
			row.Fail(r.headings[column], problem)
		}
	}
	if !row.OK() {
		return nil
	}
	return r.each(day)
}

// place returns the half hour that a row is about.
func (r *reader) place(row *table.Row) (billing.Date, int) {
	at, ok := r.label(row)
	switch {
	case !ok && r.timeName == "slot":
		row.Fail("slot", lang.F("「%s」は使えません。1から48で書いてください。", table.Excerpt(row.Text("slot"))))
	case !ok:
		row.Fail(r.timeName, lang.F("「%s」は30分ごとの日時として読めません。年から書いた日付と、00分か30分の時刻にしてください。", table.Excerpt(row.Text(r.timeName))))
	case at.isRange:
	case at.halfHours == 0 && r.timeName == "end":
		at.day, at.halfHours = at.day-1, billing.SlotsPerDay-1
	case r.ends && at.halfHours == 0, !r.ends && at.halfHours == billing.SlotsPerDay:
		row.Fail(r.timeName, lang.T("00:00と24:00の両方があり、開始時刻か終了時刻か決められません。どちらかにそろえてください。"))
	case r.ends:
		at.halfHours--
	}
	checkYear(row, r.timeName, at.day)
	return at.day, at.halfHours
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
	day := r.open[key]
	if day == nil {
		key.supplyPoint = strings.Clone(key.supplyPoint)
		day = &Day{SupplyPoint: key.supplyPoint, Date: key.date, Provisional: key.provisional, Values: *billing.BlankDay()}
		r.open[key] = day
	}
	if before := day.Values[slot]; before >= 0 && before != wh {
		row.Fail("kwh", clash(key.date, slot, before, wh))
		return nil
	}
	day.Values[slot], day.Lines[slot] = wh, int32(row.Line())
	if slot == billing.SlotsPerDay-1 {
		if _, missing := day.Values.Total(); missing == 0 {
			delete(r.open, key)
			return r.each(day)
		}
	}
	if len(r.open) < maxOpenDays {
		return nil
	}
	return r.flush()
}

func (r *reader) flush() error {
	defer clear(r.open)
	for _, day := range r.open {
		if err := r.each(day); err != nil {
			return err
		}
	}
	return nil
}

// ReadOne reads the confirmed values of a file that holds one supply point.
func ReadOne(source table.Source) (billing.Readings, error) {
	readings, faults, point := billing.Readings{}, &table.Faults{File: source.Name}, ""
	err := Read(source, false, func(day *Day) error {
		if len(readings) > 0 && day.SupplyPoint != point {
			return source.Refuse(0, lang.T("複数の供給地点が含まれています。1つにしてください。"))
		}
		if day.Provisional {
			return nil
		}
		if point = day.SupplyPoint; readings[day.Date] == nil {
			readings[day.Date] = billing.BlankDay()
		}
		if fault := day.MergeInto(readings[day.Date]); fault != nil {
			faults.Add(*fault)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return readings, faults.Err()
}
