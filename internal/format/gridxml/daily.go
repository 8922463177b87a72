package gridxml

import (
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/format/readingfile"
)

// meterDay adds up a supply point's meters. A half hour that one of them did not report is missing.
type meterDay struct {
	readingfile.Day
	uncollected [billing.SlotsPerDay]bool
}

func newMeterDay(supplyPoint string) *meterDay {
	return &meterDay{Day: readingfile.Day{SupplyPoint: supplyPoint, Provisional: true, Values: *billing.BlankDay()}}
}

func (d *meterDay) add(slot int, wh billing.Wh, line int) {
	d.Lines[slot] = int32(line)
	if wh < 0 || d.uncollected[slot] {
		d.uncollected[slot] = true
		d.Values[slot] = billing.Missing
		return
	}
	d.Values[slot] = max(0, d.Values[slot]) + wh
}

// readDailyRecord reads one half hour's provisional values, of every meter.
func (m *message) readDailyRecord(record *node) {
	slot := m.slot(record)
	for meter := range record.all(tagMeter) {
		point := m.supplyPoint(meter)
		if m.daily[point] == nil {
			m.daily[point] = newMeterDay(point)
		}
		m.daily[point].add(slot, m.metered(meter), meter.line)
	}
}

func (m *message) metered(meter *node) billing.Wh {
	state := meter.value(tagMeterState)
	collected := state == "" || state == "0"
	if !collected {
		return billing.Missing
	}
	return max(m.energy(meter, tagMeterKWh), m.energy(meter, tagMeterOtherKWh))
}

func (m *message) sendDaily() error {
	if len(m.daily) == 0 {
		return nil
	}
	date := m.day(0, tagDate, m.date)
	for _, point := range slices.Sorted(maps.Keys(m.daily)) {
		day := &m.daily[point].Day
		day.Date = date
		if err := m.send(day); err != nil {
			return err
		}
	}
	return nil
}
