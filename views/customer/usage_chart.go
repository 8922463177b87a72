package customer

import (
	"fmt"
	"strconv"
	"time"

	"mypage/billing"
	"mypage/internal/text/display"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/views/ui"
)

// drill returns the address that a bar or a row leads to, or "" if it leads nowhere.
type drill func(usage.Point) string

func noDrill(usage.Point) string { return "" }

func usageChart(r *usage.Report, calendar billing.Calendar, leadsTo drill) ui.Chart {
	chart := ui.Chart{
		Summary:      lang.F("%sの使用量のグラフ。合計は%sです。", display.Span(r.Span), display.Energy(r.Sum.Total)),
		Unit:         "kWh",
		EarlierLabel: lang.T("前年の同じ時期"),
	}
	for _, band := range r.Bands {
		chart.Series = append(chart.Series, display.Band(band))
	}
	barsAreDays := r.View != usage.Year && r.View != usage.Day
	for i, p := range r.Points {
		bar := usageBar(r, p)
		bar.Href = leadsTo(p)
		bar.Label, bar.WideOnly = barLabel(r.View, i, p)
		bar.Holiday = barsAreDays && (p.Date.Weekday() == time.Sunday || calendar.IsTariffHoliday(p.Date))
		chart.Bars = append(chart.Bars, bar)
	}
	return chart
}

func usageBar(r *usage.Report, p usage.Point) ui.Bar {
	bar := ui.Bar{
		Tip:         lang.List(pointName(r.View, p), energyOf(p.Tally)),
		Earlier:     int64(p.Earlier.Over(p.Present)),
		HasEarlier:  p.Earlier.Present > 0 && p.Present > 0,
		Missing:     p.Missing > 0,
		Provisional: p.Provisional,
	}
	for _, band := range r.Bands {
		bar.Values = append(bar.Values, int64(p.ByBand[band]))
	}
	return bar
}

// barLabel thins the labels out, so that they fit on a phone.
func barLabel(length usage.View, i int, p usage.Point) (label lang.Text, wideOnly bool) {
	const twoHours, sixHours = 4, 12 // in half hours
	switch length {
	case usage.Year:
		return monthLabel(p.Month), i%2 == 0
	case usage.Week:
		return display.Weekday(p.Date), false
	case usage.Day:
		if p.Slot%twoHours != 0 {
			return lang.Text{}, false
		}
		return lang.Same(fmt.Sprint(p.Slot/2, ":00")), p.Slot%sixHours != 0
	default:
		return lang.Same(strconv.Itoa(p.Date.Day())), i%5 != 0
	}
}

func pointName(length usage.View, p usage.Point) lang.Text {
	switch length {
	case usage.Year:
		return display.BillMonth(p.Month)
	case usage.Day:
		return lang.Same(billing.SlotTime(p.Slot) + "–" + billing.SlotTime(p.Slot+1))
	default:
		return lang.F("date and weekday|%s（%s）", display.Day(p.Date), display.Weekday(p.Date))
	}
}

func energyOf(t usage.Tally) lang.Text {
	if t.Present == 0 {
		return dash
	}
	return display.Energy(t.Total)
}
