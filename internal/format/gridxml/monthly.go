package gridxml

import (
	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// readMonthlyRecord reads one supply point's confirmed days, and what comes with them.
func (m *message) readMonthlyRecord(record *node) error {
	info := Monthly{SupplyPoint: m.supplyPoint(record)}
	if record.value(tagNoData) == "1" {
		return nil
	}
	for n := range record.all(tagDay) {
		day := m.readDay(n, info.SupplyPoint)
		info.LastDay = max(info.LastDay, day.Date)
		if err := m.send(day); err != nil {
			return err
		}
	}
	info.PowerFactor = m.powerFactor(record)
	if text := record.value(tagNextReading); text != "" {
		info.NextReading = m.day(record.line, tagNextReading, text)
	}
	m.monthly = append(m.monthly, info)
	return nil
}

func (m *message) readDay(n *node, supplyPoint string) *readingfile.Day {
	day := &readingfile.Day{
		SupplyPoint: supplyPoint,
		Date:        m.day(n.line, tagDayDate, n.value(tagDayDate)),
		Values:      *billing.BlankDay(),
	}
	for halfHour := range n.all(tagHalfHour) {
		slot := m.slot(halfHour)
		wh := m.energy(halfHour, tagHalfHourKWh)
		before := day.Values[slot]
		if before >= 0 && wh >= 0 && before != wh {
			cause := lang.F("%s の %s に、2つの値があります。", day.Date, billing.SlotTime(slot))
			m.fail(halfHour.line, tagHalfHourKWh, cause)
		}
		day.Values[slot] = max(wh, before)
		day.Lines[slot] = int32(halfHour.line)
	}
	return day
}

// powerFactor returns 0 for a record that has none.
func (m *message) powerFactor(record *node) int64 {
	text := record.value(tagPowerFactor)
	if text == "" {
		return 0
	}
	percent, ok := jptext.Int(text)
	if !ok || percent < 0 || percent > 100 {
		m.fail(record.line, tagPowerFactor, lang.F("力率「%s」は、0から100の整数ではありません。", table.Excerpt(text)))
	}
	return percent
}

func (m *message) sendMonthly() error {
	if len(m.monthly) == 0 {
		return nil
	}
	month := m.day(0, tagMonth, m.month+"01").Month()
	if m.refused() {
		return nil
	}
	for _, info := range m.monthly {
		info.Month = month
		if err := m.sink.Monthly(info); err != nil {
			return err
		}
	}
	return nil
}
