package parts

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"mypage/billing"
	"mypage/internal/text/display"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
)

// UsageChart draws a report. drill, if set, gives the address that a bar leads to.
func UsageChart(r *usage.Report, calendar billing.Calendar, drill func(usage.Point) string) ui.Chart {
	chart := ui.Chart{Unit: "kWh", EarlierLabel: lang.T("前年の同じ時期"),
		Summary: lang.F("%sの使用量のグラフ。合計は%sです。", display.Span(r.Span), display.Energy(r.Sum.Total))}
	for _, band := range r.Bands {
		chart.Series = append(chart.Series, display.Band(band))
	}
	for i, p := range r.Points {
		bar := ui.Bar{Tip: lang.List(pointName(r.View, p), amount(p.Tally)), Missing: p.Missing > 0, Provisional: p.Provisional,
			Earlier: int64(p.Earlier.Over(p.Present)), HasEarlier: p.Earlier.Present > 0 && p.Present > 0}
		for _, band := range r.Bands {
			bar.Values = append(bar.Values, int64(p.ByBand[band]))
		}
		if drill != nil && p.Present > 0 {
			bar.Href = drill(p)
		}
		switch r.View {
		case usage.Year:
			bar.Label, bar.WideOnly = ShortMonth(p.Month), i%2 == 0
		case usage.Day:
			if p.Slot%4 == 0 {
				bar.Label, bar.WideOnly = lang.Same(fmt.Sprint(p.Slot/2, ":00")), p.Slot%12 != 0
			}
		default:
			bar.Holiday = p.Date.Weekday() == time.Sunday || calendar.IsTariffHoliday(p.Date)
			if bar.Label, bar.WideOnly = lang.Same(strconv.Itoa(p.Date.Day())), i%5 != 0; r.View == usage.Week {
				bar.Label, bar.WideOnly = display.Weekday(p.Date), false
			}
		}
		chart.Bars = append(chart.Bars, bar)
	}
	return chart
}

func pointName(view usage.View, p usage.Point) lang.Text {
	switch view {
	case usage.Year:
		return display.BillMonth(p.Month)
	case usage.Day:
		return lang.Same(billing.SlotTime(p.Slot) + "–" + billing.SlotTime(p.Slot+1))
	default:
		return lang.F("date and weekday|%s（%s）", display.Day(p.Date), display.Weekday(p.Date))
	}
}

func amount(t usage.Tally) lang.Text {
	if t.Present == 0 {
		return lang.Same("—")
	}
	return display.Energy(t.Total)
}

// UsageTable is a chart's figures, and its links for a keyboard.
func UsageTable(r *usage.Report, drill func(usage.Point) string) *ui.Table {
	table := ui.NewTable(lang.T("使用量の表"), ui.Col(lang.T("期間")), ui.Num(lang.T("使用量")))
	split := len(r.Bands) > 1 && r.View != usage.Day
	for _, band := range r.Bands {
		if split {
			table.Columns = append(table.Columns, ui.Column{Title: display.Band(band), Numeric: true})
		}
	}
	table.Columns, table.KeepGrid = append(table.Columns, ui.Num(lang.T("前年（同じ日数で）"))), true
	row := func(name ui.Node, t, earlier usage.Tally) ui.Nodes {
		cells := ui.Nodes{name, ui.Nodes{amount(t), ui.If(t.Provisional, ui.Note(lang.T("速報値"))), ui.If(t.Missing > 0, ui.Note(lang.F("未着 %sコマ", display.Int(t.Missing))))}}
		for _, band := range r.Bands {
			if split {
				cells = append(cells, ui.If(t.Present > 0, display.Energy(t.ByBand[band])))
			}
		}
		return append(cells, ui.If(earlier.Present > 0 && t.Present > 0, display.Energy(earlier.Over(t.Present))))
	}
	for _, p := range r.Points {
		name := ui.NoWrap(pointName(r.View, p))
		if drill != nil && p.Present > 0 {
			name = ui.A(drill(p), pointName(r.View, p))
		}
		if p.Present+p.Missing > 0 {
			table.Rows = append(table.Rows, row(name, p.Tally, p.Earlier))
		}
	}
	table.Total = row(lang.T("合計"), r.Sum, r.Earlier)
	return table
}

// UsageHeatMap shows when in each day the power went.
func UsageHeatMap(r *usage.Report) ui.Node {
	var peak billing.Wh
	var bySlot billing.DayReadings
	for _, day := range r.Readings {
		for slot, wh := range day {
			peak, bySlot[slot] = max(peak, wh), bySlot[slot]+max(0, wh)
		}
	}
	step := max(1, (peak+4)/5)
	keys := [6]lang.Text{lang.Same("0")}
	for level := billing.Wh(1); level <= 5; level++ {
		keys[level] = lang.F("〜%s", display.Energy(level*step))
	}
	var rows []ui.HeatRow
	for _, p := range r.Points {
		row := ui.HeatRow{Label: lang.Same(fmt.Sprint(int(p.Date.Month().OfYear()), "/", p.Date.Day()))}
		for slot, wh := range cmp.Or(r.Readings[p.Date], billing.BlankDay()) {
			if row.Levels[slot] = int((wh + step - 1) / step); wh < 0 {
				row.Levels[slot] = -1
			}
		}
		if p.Present+p.Missing > 0 {
			rows = append(rows, row)
		}
	}
	busiest := slices.Index(bySlot[:], slices.Max(bySlot[:]))
	return ui.HeatMap(lang.F("いちばん多く使っているのは、%sからの30分です。", billing.SlotTime(busiest)), rows, keys)
}

var causeNames = [...]lang.Text{
	usage.CauseDays: lang.T("日数"), usage.CauseUsage: lang.T("使い方"), usage.CausePlan: lang.T("プラン・単価・契約の大きさ"),
	usage.CauseAdjustment: lang.T("燃料費等調整"), usage.CauseSubsidy: lang.T("国の支援"),
	usage.CauseSurcharge: lang.T("再エネ賦課金"), usage.CauseFees: lang.T("手数料"), usage.CauseOther: lang.T("usage page|その他"),
}

// Difference says in a sentence or two how a bill differs from an earlier one.
func Difference(w usage.Waterfall, earlier, later db.Bill) lang.Text {
	sentence := lang.F("%sと同じ金額です。", display.BillMonth(earlier.Month))
	if by := later.Total - earlier.Total; by > 0 {
		sentence = lang.F("%sより%s高くなりました。", display.BillMonth(earlier.Month), display.Yen(by))
	} else if by < 0 {
		sentence = lang.F("%sより%s安くなりました。", display.BillMonth(earlier.Month), display.Yen(-by))
	}
	if cause := w.Largest(); w[cause] != 0 {
		sentence = lang.Sentences(sentence, lang.F("いちばん大きな理由は「%s」で、%sです。", causeNames[cause], display.SignedYen(w[cause])))
	}
	return sentence
}

// Waterfall draws why two bills differ, with its table.
func Waterfall(w usage.Waterfall, earlier, later db.Bill) ui.Node {
	table := ui.NewTable(lang.F("%sとの違い", display.BillMonth(earlier.Month)), ui.Col(lang.T("change of holder|理由")), ui.Num(lang.T("金額")))
	described := func(b db.Bill) ui.Node {
		return ui.Nodes{display.BillMonth(b.Month), ui.Note(lang.List(display.Days(int(b.ToOn-b.FromOn)+1), display.KWh(b.Kwh)))}
	}
	table.Add(described(earlier), display.Yen(earlier.Total))
	var falls ui.Falls
	for cause, yen := range w {
		if table.Add(causeNames[cause], display.SignedYen(yen)); yen != 0 {
			falls = append(falls, ui.Fall{Label: causeNames[cause], Amount: display.SignedYen(yen), Change: yen})
		}
	}
	table.Total = ui.Nodes{described(later), display.Yen(later.Total)}
	return ui.Nodes{ui.P(ui.Strong(Difference(w, earlier, later))), ui.If(len(falls) > 0, ui.Waterfall(falls)), table}
}

// ShortMonth labels a chart's bar.
func ShortMonth(m billing.Month) lang.Text {
	return display.ShortMonthName(m.OfYear())
}
