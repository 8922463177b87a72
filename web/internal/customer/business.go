package customer

import (
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

func kw(n int64) lang.Text { return display.Size(n, billing.KW) }

func demand(c *page.Context, contract *contracts.Contract) error {
	b, businessErr := usage.BusinessOf(c.Op, contract)
	off, err := usage.OffHoursOf(c.Op, contract)
	if err := errors.Join(businessErr, err); err != nil {
		return err
	}
	plan := contract.PlanOn(c.Op.Today)
	chart := ui.Chart{Unit: "kW", Series: []lang.Text{lang.T("最大需要電力")}, LimitLabel: lang.F("いまの契約電力 %s", kw(b.Running.Size)), Summary: lang.T("月ごとの最大需要電力のグラフ。")}
	if plan.Unit == billing.KW {
		chart.Limit = b.Running.Size * 1000
	}
	months := ui.NewTable(lang.T("月ごとの最大需要電力"), ui.Col(lang.T("料金月")), ui.Num(lang.T("business page|最大需要電力")), ui.Num(lang.T("契約")), ui.Num(lang.T("契約超過金")))
	factors := ui.NewTable(lang.T("business page|力率"), ui.Col(lang.T("料金月")), ui.Num(lang.T("column|力率")), ui.Num(lang.T("85%とくらべて")), ui.Num(lang.T("100%ならさらに")))
	months.KeepGrid, factors.KeepGrid = true, true
	var worth int64
	for i, m := range append(b.Months, b.Running) {
		chart.Bars = append(chart.Bars, ui.Bar{Label: parts.ShortMonth(m.Month), WideOnly: i%2 == 1, Tip: lang.List(display.BillMonth(m.Month), kw(m.Demand)), Values: []int64{m.Demand * 1000}, Provisional: i == len(b.Months)})
		months.Add(ui.NoWrap(display.Month(m.Month)), kw(m.Demand), display.Size(m.Size, plan.Unit), ui.If(m.Excess > 0, display.Yen(m.Excess)))
		if worth += m.Worth; m.PowerFactor > 0 {
			factors.Add(ui.NoWrap(display.Month(m.Month)), lang.Same(fmt.Sprint(m.PowerFactor, "%")), display.SignedYen(-m.Worth), display.SignedYen(-m.Possible))
		}
	}
	return usagePage(c, contract, "/usage/demand",
		ui.If(b.NearExcess, ui.Notice(ui.Warn, lang.T("契約電力の超過にご注意ください"), ui.P(lang.F("今期の最大需要電力は%sで、契約電力は%sです。超えた分には、割増の契約超過金がかかります。", kw(b.Running.Demand), kw(b.Running.Size))))),
		ui.If(off.Used > 0, ui.Notice(ui.Warn, lang.T("契約時間外のご使用があります"), ui.P(lang.F("使えない時間（%s）に、%sのご使用がありました：%s",
			contract.ForbiddenHours(c.Op.Today).String(), display.Energy(off.Used), display.Dates(off.Days))))),
		ui.Card(months.Caption, ui.If(b.SetBy.Demand > 0, ui.P(ui.Strong(lang.F("契約電力は、%sの%sで決まっています。これを超えなければ、%sから見直されます。",
			display.BillMonth(b.SetBy.Month), kw(b.SetBy.Demand), display.BillMonth(b.SetBy.Month+billing.EarlierPeriods+1))))), chart, ui.Details(lang.T("表で見る"), months)),
		ui.If(len(factors.Rows) > 0, ui.Card(factors.Caption, ui.P(lang.F("力率による基本料金の増減は、この期間の合計で%sです。", display.SignedYen(-worth))), factors)))
}

func fiscalReport(c *page.Context, contract *contracts.Contract) error {
	latest := contract.Clamp(c.Op.Today).Month()
	year := usage.FiscalYearOf(c.QueryMonth("in", max(latest-1, contract.StartOn.Month())))
	rows, err := usage.Fiscal(c.Op, contract, year)
	if err != nil {
		return err
	}
	link := func(year int) string {
		if year < usage.FiscalYearOf(contract.StartOn.Month()) || year > usage.FiscalYearOf(latest) {
			return ""
		}
		return at(contract, fmt.Sprint("/usage/report?in=", year, "-04"))
	}
	table := ui.NewTable(lang.T("月ごとの実績"), ui.Col(lang.T("料金月")), ui.Num(lang.T("使用量")), ui.Num(lang.T("金額")), ui.Num(lang.T("CO2"))).OrElse(lang.T("この年度のご請求はありません。"))
	chart := ui.Chart{Unit: "kWh", Series: []lang.Text{lang.T("使用量")}, Summary: lang.T("月ごとの使用量のグラフ。")}
	var sum usage.Emission
	co2 := func(e usage.Emission) lang.Text {
		if !e.Known {
			return lang.Same("—")
		}
		return lang.Same(display.Fixed(e.Kilograms(), 1) + " kg")
	}
	for i, row := range rows {
		table.Add(ui.A(at(contract, fmt.Sprint("/usage/report?in=", row.Month, "&month=", row.Month)), display.Month(row.Month)), display.KWh(row.Kwh), display.Yen(row.Total), co2(row))
		chart.Bars = append(chart.Bars, ui.Bar{Label: parts.ShortMonth(row.Month), WideOnly: i%2 == 1, Tip: display.KWh(row.Kwh), Values: []int64{row.Kwh * 1000}})
		sum.Kwh, sum.Total, sum.GramsPerKWh, sum.Known = sum.Kwh+row.Kwh, sum.Total+row.Total, row.GramsPerKWh, row.Known
	}
	table.KeepGrid, table.Total = true, ui.Nodes{lang.T("合計"), display.KWh(sum.Kwh), display.Yen(sum.Total), co2(sum)}
	factor := lang.T("この年度のCO2排出係数は、公表されていません。")
	if sum.Known {
		factor = lang.F("CO2は、当社の排出係数（1 kWhあたり%d g）で計算しています。", sum.GramsPerKWh)
	}
	heading, body := ui.Pager(link(year-1), lang.F("%d年度", year), link(year+1)), ui.Nodes{ui.If(len(rows) > 0, chart), table}
	if i := slices.IndexFunc(rows, func(e usage.Emission) bool { return e.Month == c.QueryMonth("month", 0) }); i >= 0 {
		r, err := usage.Explore(c.Op, contract, usage.Period, rows[i].ToOn)
		if err != nil {
			return err
		}
		sum, heading, body = rows[i], ui.Heading(lang.F("%sのレポート", display.BillMonth(rows[i].Month))), ui.Nodes{parts.UsageChart(r, c.Op.Calendar, nil), parts.UsageTable(r, nil)}
	}
	return usagePage(c, contract, "/usage/report", ui.Card(ui.Untitled, heading,
		ui.Stats(ui.Stat{Label: lang.T("使用量"), Value: display.KWh(sum.Kwh)}, ui.Stat{Label: lang.T("金額"), Value: display.Yen(sum.Total)}, ui.Stat{Label: lang.Same("CO2"), Value: co2(sum)}),
		body, ui.Small(factor)), ui.Actions(ui.Print()))
}
