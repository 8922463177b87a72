package readingfile

import (
	"math/bits"
	"strings"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/lang"
)

// maxOpenDays bounds memory when a file's rows are not grouped by meter and day.
const maxOpenDays = 120_000

// days gathers half hours into days, and hands each over once it is whole.
type days struct {
	each func(*Day) error
	// open holds the days whose half hours are still coming in.
	open map[dayKey]*openDay
	// slotsSeen has a bit for each time of day that any row was about.
	slotsSeen uint64
	// overflowed is set once days have been handed over in parts.
	overflowed bool
}

type dayKey struct {
	supplyPoint string
	date        billing.Date
	provisional bool
}

type openDay struct {
	Day
	// slotsSeen has a bit for each half hour that had a row, blank or not.
	slotsSeen uint64
}

// put takes one half hour. A second value for it is a fault of the row.
func (d *days) put(row *table.Row, key dayKey, slot int, wh billing.Wh) error {
	day := d.day(key)
	day.slotsSeen |= 1 << slot
	d.slotsSeen |= 1 << slot
	before := day.Values[slot]
	if before >= 0 && wh >= 0 && before != wh {
		row.Fail("kwh", clash(key.date, slot, before, wh))
		return nil
	}
	if wh >= 0 {
		day.Values[slot] = wh
		day.Lines[slot] = int32(row.Line())
	}

	switch {
	case slot == billing.SlotsPerDay-1 && day.missing() == 0:
		delete(d.open, key)
		return d.each(&day.Day)
	case len(d.open) >= maxOpenDays:
		d.overflowed = true
		return d.flush()
	}
	return nil
}

func (d *Day) missing() int {
	_, missing := d.Values.Total()
	return missing
}

func (d *days) day(key dayKey) *openDay {
	if day := d.open[key]; day != nil {
		return day
	}
	key.supplyPoint = strings.Clone(key.supplyPoint) // or it would keep the whole row in memory
	day := &openDay{Day: Day{
		SupplyPoint: key.supplyPoint,
		Date:        key.date,
		Provisional: key.provisional,
		Values:      *billing.BlankDay(),
	}}
	d.open[key] = day
	return day
}

// flush hands over the open days as they stand.
func (d *days) flush() error {
	defer clear(d.open)
	for _, day := range d.open {
		if day.missing() == billing.SlotsPerDay {
			continue
		}
		if err := d.each(&day.Day); err != nil {
			return err
		}
	}
	return nil
}

// onTheHour has the bits of the half hours that start on the hour.
const onTheHour = 0x5555_5555_5555

func skipsEveryOther(slots uint64) bool { return slots&onTheHour == 0 || slots&^onTheHour == 0 }

// longerThanHalfHours names rows that come an hour or a day apart. A few may be corrections, so it takes three
// hours in a row where the whole file has no other, half a day's where it has, or a week of midnights.
func (d *days) longerThanHalfHours() (line int, cause lang.Text) {
	const hoursInHalfADay, week = 12, 7
	wholeFile := skipsEveryOther(d.slotsSeen)
	dates := map[billing.Date]bool{}
	for _, day := range d.open {
		dates[day.Date] = true
		seen := day.slotsSeen
		threeInARow := seen&(seen>>2)&(seen>>4) != 0
		halfADay := !d.overflowed && bits.OnesCount64(seen) >= hoursInHalfADay
		if skipsEveryOther(seen) && threeInARow && (wholeFile || halfADay) {
			first := int(day.Lines[bits.TrailingZeros64(seen)])
			if cause.IsZero() || first < line {
				line, cause = first, spanRefusal(60)
			}
		}
	}
	if d.slotsSeen == 1 && len(dates) >= week {
		return 0, spanRefusal(24 * 60)
	}
	return line, cause
}

func spanRefusal(minutes int) lang.Text {
	return lang.F("1行が%d分の値のようです。30分値に分けることはできません。30分ごとのファイルを使ってください。", minutes)
}
