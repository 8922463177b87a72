// Package readingfile reads half-hourly readings, a row per half hour or a row per day.
package readingfile

import (
	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/internal/text/display"
	"mypage/lang"
)

// Day is some or all of one supply point's day. A file may give a day in several parts.
type Day struct {
	SupplyPoint string
	Date        billing.Date
	Provisional bool
	// Revision orders the grid's monthly messages, from 1. It is 0 for any other file.
	Revision int64
	Values   billing.DayReadings
	// Lines holds the line that gave each value.
	Lines [billing.SlotsPerDay]int32
}

// MergeInto adds the values to another part of the day. Two values for one half hour are a fault.
func (d *Day) MergeInto(other *billing.DayReadings) *table.Fault {
	for slot, wh := range d.Values {
		if wh < 0 {
			continue
		}
		before := other[slot]
		if before >= 0 && before != wh {
			return &table.Fault{Line: int(d.Lines[slot]), Column: "kwh", Cause: clash(d.Date, slot, before, wh)}
		}
		other[slot] = wh
	}
	return nil
}

func clash(d billing.Date, slot int, first, second billing.Wh) lang.Text {
	return lang.F("%s %sからの30分に、2つの値（%sと%s）があります。どちらかにそろえてください。",
		display.FileDate(d), billing.SlotTime(slot), first.KWh(), second.KWh())
}

var supplyPointAliases = []string{"供給地点特定番号", "供給地点番号", "供給地点"}

// Read calls each with the file's days, which it must copy to keep. Every row must name its supply point.
func Read(source table.Source, each func(*Day) error) error {
	return read(source, table.Required("supply_point", supplyPointAliases...), each)
}

// ReadOne reads the confirmed values of a file that holds one supply point, which it need not name.
func ReadOne(source table.Source) (billing.Readings, error) {
	readings := billing.Readings{}
	faults := &table.Faults{File: source.Name}
	var point string
	err := read(source, table.Optional("supply_point", supplyPointAliases...), func(day *Day) error {
		if len(readings) > 0 && day.SupplyPoint != point {
			return source.Refuse(0, lang.T("複数の供給地点が含まれています。1つにしてください。"))
		}
		if day.Provisional {
			return nil
		}
		point = day.SupplyPoint
		if readings[day.Date] == nil {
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
