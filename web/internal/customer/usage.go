package customer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

var exportLabel = lang.T("ダウンロード")

// usagePage frames one of a contract's reports.
func usagePage(c *page.Context, contract *contracts.Contract, page string, body ...ui.Node) error {
	sites, err := switcher(c, contract, page)
	if err != nil {
		return err
	}
	tabs := []ui.Link{ui.To("/usage", lang.T("使用量")), ui.To("/usage/forecast", lang.T("今月の予測")), ui.To("/usage/plans", lang.T("プラン比較"))}
	if plan := contract.PlanOn(c.Op.Today); plan.Unit == billing.KW || page == "/usage/demand" {
		tabs = append(tabs, ui.To("/usage/demand", lang.T("デマンド・力率")))
	}
	tabs = append(tabs, ui.To("/usage/report", lang.T("年度レポート")))
	var title lang.Text
	for i, tab := range tabs {
		if tabs[i].Href, tabs[i].Current = at(contract, tab.Href), tab.Href == page; tab.Href == page {
			title = tab.Label
		}
	}
	return c.Show(ui.Page{Title: title, Lead: lang.List(lang.Same(contract.Label()), display.Plan(contract.PlanOn(contract.Clamp(c.Op.Today)))), Top: sites,
		Body: append(ui.Nodes{ui.Tabs(lang.T("レポート"), tabs...)}, body...)})
}

func usageHome(c *page.Context) error {
	own, err := contracts.OfCustomer(c.Op, c.Customer.ID)
	if err == nil && len(own) == 1 {
		return c.Redirect(at(own[0], "/usage"))
	}
	table := ui.NewTable(lang.T("すべてのご使用場所"), ui.Col(lang.T("ご使用場所")), ui.Col(lang.T("直近の請求")), ui.Num(lang.T("使用量")), ui.Num(lang.T("金額")),
		ui.Num(lang.T("今期の最大需要")), ui.Num(lang.T("契約"))).OrElse(lang.T("ご契約はまだありません。"))
	own, _ = running(own, c.Op.Today)
	var kwh, yen int64
	for _, contract := range own {
		bills, billsErr := invoicing.Monthly(c.Op, contract)
		now, near, nowErr := usage.Running(c.Op, contract)
		latest, plan := make(ui.Nodes, 3), contract.PlanOn(c.Op.Today)
		if err = errors.Join(err, billsErr, nowErr); len(bills) > 0 {
			latest = ui.Nodes{ui.A("~/bills/"+bills[0].Number, display.BillMonth(bills[0].Month)), display.KWh(bills[0].Kwh), display.Yen(bills[0].Total)}
			kwh, yen = kwh+bills[0].Kwh, yen+bills[0].Total
		}
		table.Add(ui.Nodes{ui.A(at(contract, "/usage"), lang.Same(contract.Label())), ui.Note(display.Plan(plan))}, latest[0], latest[1], latest[2],
			ui.Nodes{ui.If(near, ui.Badge(ui.Warn, lang.T("超過に注意")), lang.Same(" ")), display.Size(now.Demand, billing.KW)}, display.ServiceSize(contract.On(c.Op.Today).Service, plan.Unit))
	}
	if err != nil {
		return err
	}
	table.Total = ui.Nodes{lang.T("合計"), nil, display.KWh(kwh), display.Yen(yen), nil, nil}
	return c.Show(ui.Page{Title: table.Caption, Tools: ui.Actions(ui.Secondary("~/usage/export", exportLabel)), Body: ui.Nodes{ui.Card(ui.Untitled, table)}})
}

var viewNames = map[usage.View]lang.Text{
	usage.Year: lang.T("年"), usage.Period: lang.T("請求期間"), usage.Month: lang.T("月"), usage.Week: lang.T("週"), usage.Day: lang.T("日"),
}

func explore(c *page.Context, contract *contracts.Contract) (err error) {
	view, on := usage.View(c.Query("view")), c.QueryDate("on", 0)
	if !slices.Contains(usage.Views(), view) {
		view = usage.Period
	}
	if on.IsZero() {
		if on, err = usage.LatestDay(c.Op, contract); err != nil {
			return err
		}
	}
	r, err := usage.Explore(c.Op, contract, view, on)
	if err != nil {
		return err
	}
	address := func(view usage.View, on billing.Date) string {
		if on.IsZero() {
			return ""
		}
		return at(contract, fmt.Sprint("/usage?view=", view, "&on=", on))
	}
	var views []ui.Link
	for _, v := range usage.Views() {
		views = append(views, ui.Link{Href: address(v, on), Label: viewNames[v], Current: v == view})
	}
	title, drill := display.Span(r.Span), func(p usage.Point) string { return address(usage.Day, p.Date) }
	switch view {
	case usage.Year:
		title, drill = lang.F("%s〜%s", display.Month(r.Month-11), display.Month(r.Month)), func(p usage.Point) string { return address(usage.Period, min(p.Date, c.Op.Today)) }
	case usage.Period:
		title = display.BillMonth(r.Month)
	case usage.Month:
		title = display.Month(on.Month())
	case usage.Day:
		title, drill = display.LongDate(on), nil
	default:
	}
	top := ui.Nodes{ui.Tabs(lang.T("期間の長さ"), views...), ui.Pager(address(view, r.Previous), title, address(view, r.Next))}
	if r.Sum.Present == 0 {
		return usagePage(c, contract, "/usage", ui.Card(ui.Untitled, top, ui.Empty(lang.T("この期間の検針値は、まだ届いていません。30分ごとの使用量は、電気を使い始めてから通常1〜2日で表示されます。"))))
	}
	billed, err := billedBands(c, contract, r)
	if err != nil {
		return err
	}
	return usagePage(c, contract, "/usage",
		ui.Card(ui.Untitled, top, summary(r), parts.UsageChart(r, c.Op.Calendar, drill), ui.Details(lang.T("表で見る"), parts.UsageTable(r, drill))), billed,
		heatMap(r), ui.Actions(ui.Secondary(fmt.Sprint("~/usage/export?site=", contract.ID), exportLabel), ui.Print()))
}

func heatMap(r *usage.Report) ui.Node {
	if r.View == usage.Year || r.View == usage.Day {
		return nil
	}
	return ui.Card(lang.T("いつ使っているか"), parts.UsageHeatMap(r))
}

func summary(r *usage.Report) ui.Node {
	total := ui.Stat{Label: lang.T("合計"), Value: display.Energy(r.Sum.Total)}
	if r.View == usage.Period {
		total.Note = display.Span(r.Span)
	}
	daily, lastYear := ui.Stat{Label: lang.T("1日あたり")}, ui.Stat{Label: lang.T("前年（1日あたり）")}
	if r.View != usage.Day {
		daily.Value = display.Energy(r.Sum.PerDay())
	}
	if before := r.Earlier.PerDay(); before > 0 {
		change := decimal.NewFromInt(int64(r.Sum.PerDay()-before)*100).DivRound(decimal.NewFromInt(int64(before)), 0).IntPart()
		lastYear.Value, lastYear.Note = display.Energy(before), lang.F("今年は %+d%%", change)
	}
	return ui.Stats(total, daily, lastYear)
}

// billedBands sets a period's metered bands beside its bill's.
func billedBands(c *page.Context, contract *contracts.Contract, r *usage.Report) (ui.Node, error) {
	if r.View != usage.Period || r.Span.To >= c.Op.Today {
		return nil, nil
	}
	bills, err := invoicing.Monthly(c.Op, contract)
	i := slices.IndexFunc(bills, func(b db.Bill) bool { return b.Month == r.Month })
	if i < 0 {
		return nil, err
	}
	inv, err := invoicing.Load(c.Op, bills[i])
	if err != nil {
		return nil, err
	}
	table := ui.NewTable(lang.T("ご請求との対応"), ui.Col(lang.T("時間帯")), ui.Num(lang.T("計量値")), ui.Num(lang.T("請求（四捨五入）")))
	for _, band := range r.Bands {
		var kwh int64
		for _, segment := range inv.Priced.Segments {
			for _, use := range segment.Bands {
				if use.Band == band {
					kwh += use.KWh
				}
			}
		}
		table.Add(display.Band(band), lang.Same(display.Number(r.Sum.ByBand[band].KWh())+" kWh"), display.KWh(kwh))
	}
	return ui.Card(table.Caption, table, ui.P(ui.A("~/bills/"+inv.Number, lang.F("この期間のご請求（%s）", display.Yen(inv.Total))))), nil
}
