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

// meterValue is what one meter gave for a half hour.
type meterValue struct {
	supplyPoint string
	wh          billing.Wh
	line        int
}

func (m *message) readMeter(meter *node) meterValue {
	return meterValue{supplyPoint: m.supplyPoint(meter), wh: m.metered(meter), line: meter.line}
}

func (m *message) addMeter(slot int, value meterValue) {
	point := value.supplyPoint
	if m.daily[point] == nil {
		m.daily[point] = newMeterDay(point)
	}
	m.daily[point].add(slot, value.wh, value.line)
	if value.wh < 0 {
		m.noData(point)
	}
}

// readDailyRecord reads one half hour's provisional values, of every meter.
func (m *message) readDailyRecord(record *node) {
	slot := m.slot(record)
	for meter := range record.all(tagMeter) {
		m.addMeter(slot, m.readMeter(meter))
	}
}

// readSameDayRecord takes a record that is a meter, or one that holds meters as a daily message's does.
func (m *message) readSameDayRecord(record *node) {
	meters := slices.Collect(record.all(tagMeter))
	if len(meters) == 0 {
		meters = append(meters, record)
	}
	for _, meter := range meters {
		m.sameDay = append(m.sameDay, m.readMeter(meter))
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
	if len(m.sameDay) > 0 && m.own != nil {
		slot := m.slot(m.own)
		for _, value := range m.sameDay {
			m.addMeter(slot, value)
		}
	}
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
