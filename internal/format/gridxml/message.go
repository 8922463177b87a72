package gridxml

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// message gathers one XML document. Its month or date may come after its records.
type message struct {
	sink   Sink
	faults *table.Faults
	err    error

	isGrid, hasRecords bool
	month, date        string
	monthly            []Monthly
	daily              map[string]*meterDay
}

// meterDay adds up a supply point's meters. A half hour that one of them did not report is missing.
type meterDay struct {
	readingfile.Day
	uncollected [billing.SlotsPerDay]bool
}

func (m *message) fail(line int, tag string, cause lang.Text) {
	m.faults.Add(table.Fault{Line: line, Column: tag, Cause: cause})
}

// take handles an element as it closes, and reports whether it can be forgotten.
func (m *message) take(n *node, parents []*node) bool {
	switch n.name {
	case "JPTRM":
		m.isGrid = true
	case "JP06401":
		m.month = strings.TrimSpace(n.text)
	case "JP06116":
		m.date = strings.TrimSpace(n.text)
	case "JPMR00010":
		if m.hasRecords = true; n.value("JP06219") != "" {
			m.readHalfHour(n)
		} else {
			m.readSupplyPoint(n)
		}
		return true
	}
	return len(parents) == 0
}

func (m *message) supplyPoint(n *node) string {
	point := n.value("JP06400")
	if !billing.IsSupplyPoint(point) {
		m.fail(n.line, "JP06400", lang.F("「%s」は、01で始まる22桁の供給地点特定番号ではありません。", table.Excerpt(point)))
	}
	return point
}

func (m *message) slot(n *node) int {
	slot, err := strconv.Atoi(n.value("JP06219"))
	if err != nil || slot < 1 || slot > billing.SlotsPerDay {
		m.fail(n.line, "JP06219", lang.F("時刻コード「%s」は、01から48ではありません。", table.Excerpt(n.value("JP06219"))))
		return 0
	}
	return slot - 1
}

func (m *message) energy(n *node, tag string) billing.Wh {
	wh, problem := readingfile.ParseKWh(n.value(tag))
	if !problem.IsZero() {
		m.fail(n.line, tag, problem)
	}
	return wh
}

func (m *message) day(line int, tag, text string) billing.Date {
	d, ok := jptext.Date(text)
	if !ok || d.Month().Year() < billing.FirstYear || d.Month().Year() > billing.LastYear {
		m.fail(line, tag, lang.F("「%s」は、yyyymmdd の日付ではありません。", table.Excerpt(text)))
	}
	return d
}

func (m *message) send(day *readingfile.Day) {
	if _, missing := day.Values.Total(); m.err == nil && len(m.faults.List) == 0 && missing < billing.SlotsPerDay {
		m.err = m.sink.Day(day)
	}
}

func (m *message) readSupplyPoint(n *node) {
	info := Monthly{SupplyPoint: m.supplyPoint(n)}
	if n.value("JP06405") == "1" {
		return
	}
	n.each("JPMR00013", func(record *node) {
		day := &readingfile.Day{SupplyPoint: info.SupplyPoint, Date: m.day(record.line, "JP06423", record.value("JP06423")), Values: *billing.BlankDay()}
		record.each("JPMR00014", func(half *node) {
			slot, wh := m.slot(half), m.energy(half, "JP06424")
			if had := day.Values[slot]; had >= 0 && wh >= 0 && had != wh {
				m.fail(half.line, "JP06424", lang.F("%s の %s に、2つの値があります。", day.Date, billing.SlotTime(slot)))
			}
			day.Values[slot], day.Lines[slot] = max(wh, day.Values[slot]), int32(half.line)
		})
		info.LastDay = max(info.LastDay, day.Date)
		m.send(day)
	})
	if text := n.value("JP06406"); text != "" {
		var ok bool
		if info.PowerFactor, ok = jptext.Int(text); !ok || info.PowerFactor < 0 || info.PowerFactor > 100 {
			m.fail(n.line, "JP06406", lang.F("力率「%s」は、0から100の整数ではありません。", table.Excerpt(text)))
		}
	}
	if text := n.value("JP06446"); text != "" {
		info.NextReading = m.day(n.line, "JP06446", text)
	}
	m.monthly = append(m.monthly, info)
}

func (m *message) readHalfHour(n *node) {
	slot := m.slot(n)
	n.each("JPMR00011", func(meter *node) {
		point := m.supplyPoint(meter)
		if m.daily[point] == nil {
			m.daily[point] = &meterDay{Day: readingfile.Day{SupplyPoint: point, Provisional: true, Values: *billing.BlankDay()}}
		}
		day, wh := m.daily[point], billing.Missing
		if state := meter.value("JP06122"); state == "" || state == "0" {
			wh = max(m.energy(meter, "JP06123"), m.energy(meter, "JP06125"))
		}
		day.Values[slot], day.Lines[slot] = max(0, day.Values[slot])+wh, int32(meter.line)
		if day.uncollected[slot] = day.uncollected[slot] || wh < 0; day.uncollected[slot] {
			day.Values[slot] = billing.Missing
		}
	})
}

func (m *message) finish() {
	if !m.isGrid || !m.hasRecords {
		m.fail(0, "", lang.T("使用量の電文（JPTRM と JPMR00010）ではありません。"))
	}
	if len(m.daily) > 0 {
		date := m.day(0, "JP06116", m.date)
		for _, point := range slices.Sorted(maps.Keys(m.daily)) {
			m.daily[point].Date = date
			m.send(&m.daily[point].Day)
		}
	}
	if len(m.monthly) > 0 {
		month := m.day(0, "JP06401", m.month+"01").Month()
		for _, info := range m.monthly {
			if info.Month = month; m.err == nil && len(m.faults.List) == 0 {
				m.err = m.sink.Monthly(info)
			}
		}
	}
}
