package gridxml

import (
	"cmp"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// readMonthlyRecord reads one supply point's confirmed days, and what comes with them.
func (m *message) readMonthlyRecord(record *node) error {
	info := Monthly{SupplyPoint: m.supplyPoint(record), Revision: m.revision}
	if record.value(tagNoData) == "1" {
		m.noData(info.SupplyPoint)
		return nil
	}
	var sums sums
	for n := range record.all(tagDay) {
		day := m.readDay(n, info.SupplyPoint, &sums)
		info.LastDay = max(info.LastDay, day.Date)
		if err := m.send(day); err != nil {
			return err
		}
	}
	if info.LastDay.IsZero() {
		m.noData(info.SupplyPoint)
	}
	info.Mismatch = cmp.Or(m.compare(record, tagTotalShare, sums.billed), m.compare(record, tagTotal, sums.metered))
	info.PowerFactor = m.powerFactor(record)
	if text := record.value(tagNextReading); text != "" {
		info.NextReading = m.day(record.line, tagNextReading, text)
	}
	m.monthly = append(m.monthly, info)
	return nil
}

// sums adds up a record's half hours: all that the meter gave, and what we bill of it.
type sums struct{ metered, billed billing.Wh }

// compare allows for a total that is rounded to a kWh, and for a thousandth of it lost in rounding the half hours.
func (m *message) compare(record *node, tag string, summed billing.Wh) Mismatch {
	text := record.value(tag)
	if text == "" {
		return Mismatch{}
	}
	kwh, ok := jptext.Decimal(text)
	if !ok || kwh.IsNegative() || kwh.GreaterThan(decimal.New(1, 12)) {
		m.fail(record.line, tag, lang.F("合計「%s」は、0以上の数値ではありません。", table.Excerpt(text)))
		return Mismatch{}
	}
	stated := billing.Wh(kwh.Shift(3).Round(0).IntPart())
	if max(stated-summed, summed-stated) <= 1000+stated/1000 {
		return Mismatch{}
	}
	return Mismatch{Stated: stated, Summed: summed}
}

func (m *message) readDay(n *node, supplyPoint string, sums *sums) *readingfile.Day {
	day := &readingfile.Day{
		SupplyPoint: supplyPoint,
		Date:        m.day(n.line, tagDayDate, n.value(tagDayDate)),
		Revision:    m.revision,
		Values:      *billing.BlankDay(),
	}
	for halfHour := range n.all(tagHalfHour) {
		slot := m.slot(halfHour)
		metered := m.energy(halfHour, tagHalfHourKWh)
		wh := metered
		if share := m.energy(halfHour, tagHalfHourShare); share >= 0 {
			wh = share
		}
		before := day.Values[slot]
		if before < 0 {
			sums.metered += max(0, metered)
			sums.billed += max(0, wh)
		}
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
	isSameDay := m.month == "" && m.date != "" // whose records without a value look like a month's
	if len(m.monthly) == 0 || isSameDay {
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
