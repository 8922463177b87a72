package simulation

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/store/db"
)

// meters is the grid's side: each supply point's load, and the months whose readings it has sent.
type meters struct {
	all  []meter
	sent map[meterMonth]bool
}

type meter struct {
	point string
	// load is a half hour's use.
	load billing.Wh
}

type meterMonth struct {
	point string
	month billing.Month
}

// install adds a meter for a contract of a size, and returns its supply point.
func (m *meters) install(size int64) string {
	load := billing.Wh(size * 5)
	if size > 60 {
		load = billing.Wh(size * 150)
	}
	point := demo.SupplyPoint(len(m.all))
	m.all = append(m.all, meter{point: point, load: load})
	return point
}

func (m meter) appendDays(file []byte, days billing.Span, percent int) []byte {
	var day billing.DayReadings
	for slot := range day {
		day[slot] = m.load * billing.Wh(percent) / 100
	}
	for d := days.From; d <= days.To; d++ {
		file = demo.AppendDay(file, m.point, d, "confirmed", day)
	}
	return file
}

// deliver sends a month's readings that are still to come, but for one meter's.
func (w *world) deliver(month billing.Month, withheld int) {
	if w.meters.sent == nil {
		w.meters.sent = map[meterMonth]bool{}
	}
	header := demo.ReadingsHeader()
	file := header
	factors := []byte("supply_point,month,power_factor\n")
	for i, m := range w.meters.all {
		key := meterMonth{point: m.point, month: month}
		if w.meters.sent[key] || !w.supplied(m.point, month) {
			continue
		}
		if i == withheld {
			w.took(readingsLate, "The readings of %s for %s are late.", m.point, month)
			continue
		}
		w.meters.sent[key] = true
		file = m.appendDays(file, month.Span(), 70+int(month)*37%60)
		factors = fmt.Appendf(factors, "%s,%s,97\n", m.point, month)
	}
	if len(file) > len(header) {
		w.load("readings", file)
		w.load("power-factors", factors)
	}
}

func (w *world) supplied(point string, month billing.Month) bool {
	held, err := w.op().Q.SupplyPointContracts(w.t.Context(), point)
	w.must(err)
	return slices.ContainsFunc(held, func(c db.Contract) bool {
		return billing.Supplied(month.Span(), c.StartOn, c.EndOn).Days() > 0
	})
}
