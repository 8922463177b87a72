package gridxml

import (
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// The tags that we read. Faults name them as the file does.
const (
	tagMessage = "JPTRM"
	// A record is one supply point in a monthly message, one half hour in a daily one, and one meter in a same-day one.
	tagRecord      = "JPMR00010"
	tagSupplyPoint = "JP06400"
	tagSlot        = "JP06219"

	// In a monthly message:
	tagMonth       = "JP06401"
	tagNoData      = "JP06405"
	tagPowerFactor = "JP06406"
	tagNextReading = "JP06446"
	tagDay         = "JPMR00013"
	tagDayDate     = "JP06423"
	tagHalfHour    = "JPMR00014"
	tagHalfHourKWh = "JP06424"
	tagTotal       = "JP06426"
	// Where several retailers supply one point, these are our share.
	tagHalfHourShare = "JP06425"
	tagTotalShare    = "JP06427"

	// In a daily or same-day message, where a meter gives its energy under either of two tags:
	tagDate          = "JP06116"
	tagMeter         = "JPMR00011"
	tagMeterState    = "JP06122"
	tagMeterKWh      = "JP06123"
	tagMeterOtherKWh = "JP06125"
)

// message gathers one XML document. Its month or date may come after its records.
type message struct {
	sink     Sink
	faults   *table.Faults
	revision int64

	hasRecords  bool
	month, date string
	monthly     []Monthly
	daily       map[string]*meterDay
	// A same-day message has one slot, which its own element holds, and that may come after its meters.
	own     *node
	sameDay []meterValue
}

func newMessage(name string, revision int64, sink Sink) *message {
	return &message{sink: sink, faults: &table.Faults{File: name}, revision: revision, daily: map[string]*meterDay{}}
}

// take handles an element as it closes. Its error is the sink's.
func (m *message) take(n *node) error {
	switch n.name {
	case tagMessage:
		m.own = n
	case tagMonth:
		m.month = strings.TrimSpace(n.text)
	case tagDate:
		m.date = strings.TrimSpace(n.text)
	case tagRecord:
		m.hasRecords = true
		return m.readRecord(n)
	}
	return nil
}

func (m *message) readRecord(n *node) error {
	switch {
	case n.value(tagSlot) != "":
		m.readDailyRecord(n)
	case n.value(tagNoData) == "" && !n.has(tagDay) && n.has(tagMeterState, tagMeterKWh, tagMeterOtherKWh):
		m.readSameDayRecord(n)
	default:
		return m.readMonthlyRecord(n)
	}
	return nil
}

func (m *message) noData(supplyPoint string) {
	if m.sink.NoData != nil {
		m.sink.NoData(supplyPoint)
	}
}

// finish sends what had to wait for the message's own month or date.
func (m *message) finish() error {
	if m.own == nil || !m.hasRecords {
		m.fail(0, "", lang.T("使用量の電文（JPTRM と JPMR00010）ではありません。"))
	}
	if err := m.sendDaily(); err != nil {
		return err
	}
	if err := m.sendMonthly(); err != nil {
		return err
	}
	return m.faults.Err()
}

// send passes a day on, unless it is empty or the message is refused already.
func (m *message) send(day *readingfile.Day) error {
	_, missing := day.Values.Total()
	if m.refused() || missing == billing.SlotsPerDay {
		return nil
	}
	return m.sink.Day(day)
}

func (m *message) refused() bool { return len(m.faults.List) > 0 }

func (m *message) fail(line int, tag string, cause lang.Text) {
	m.faults.Add(table.Fault{Line: line, Column: tag, Cause: cause})
}

func (m *message) supplyPoint(n *node) string {
	point := n.value(tagSupplyPoint)
	if !billing.IsSupplyPoint(point) {
		cause := lang.F("「%s」は、01で始まる22桁の供給地点特定番号ではありません。", table.Excerpt(point))
		m.fail(n.line, tagSupplyPoint, cause)
	}
	return point
}

// slot returns the half hour, counted from 0.
func (m *message) slot(n *node) int {
	text := n.value(tagSlot)
	code, err := strconv.Atoi(text)
	if err != nil || code < 1 || code > billing.SlotsPerDay {
		m.fail(n.line, tagSlot, lang.F("時刻コード「%s」は、01から48ではありません。", table.Excerpt(text)))
		return 0
	}
	return code - 1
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
	year := d.Month().Year()
	if !ok || year < billing.FirstYear || year > billing.LastYear {
		m.fail(line, tag, lang.F("「%s」は、yyyymmdd の日付ではありません。", table.Excerpt(text)))
	}
	return d
}
