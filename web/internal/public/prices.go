package public

import (
	"cmp"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/supply/prices"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

var pricesLink = ui.To("/prices", lang.T("毎月の単価", "Monthly prices"))

func monthlyPrices(c *page.Context) error {
	rows, err := c.Op.Q.RecentPrices(c.Op)
	if err != nil {
		return err
	}
	class := billing.Class(cmp.Or(c.Query("class"), string(billing.Low)))
	table := ui.NewTable(pricesLink.Label, ui.Col("料金月", "Bill month"), ui.Num("燃料費等調整", "Adjustment"), ui.Num("国の支援", "Subsidy"), ui.Num("再エネ賦課金", "Surcharge")).
		OrElse(lang.T("単価はまだ公表されていません。", "No prices have been published yet."))
	table.KeepGrid = true
	for _, p := range rows {
		if p.Class == class {
			table.Add(ui.Nodes{ui.A("/prices/"+p.Month.String(), display.BillMonth(p.Month)), ui.If(p.Sample, ui.Note(lang.T("架空の値", "made up")))},
				display.Price(p.AdjustmentPrice), display.Price(p.SubsidyPrice.Neg()), display.Price(p.SurchargePrice))
		}
	}
	return c.Show(ui.Page{Title: pricesLink.Label, Narrow: true,
		Lead: lang.T("プランの単価に加えて、1 kWhごとに増減する額（税込）です。月を選ぶと、計算のしかたをご覧いただけます。", "What each kWh adds to, or takes off, your plan's prices, including tax. Choose a month to see the working."),
		Body: ui.Nodes{classTabs(pricesLink.Href, class), ui.Card(ui.Untitled, table)}})
}

func priceWorking(c *page.Context) error {
	month, _ := billing.ParseMonth(c.Param("month")) // no prices have the zero month
	rows, err := c.Op.Q.MonthPrices(c.Op, month)
	if err != nil || len(rows) == 0 {
		return cmp.Or(err, fault.NotFound())
	}
	var facts []ui.Fact
	working := prices.Working(rows[0])
	for _, class := range billing.Classes() {
		for _, p := range rows {
			if prices.Working(p) == nil {
				working = nil
			}
			facts = append(facts, ui.Is(display.Class(class), lang.F("調整 %s − 支援 %s ＋ 賦課金 %s ＝ %s", "adjustment %s − subsidy %s + surcharge %s = %s", display.Price(p.AdjustmentPrice), display.Price(p.SubsidyPrice),
				display.Price(p.SurchargePrice), display.Price(p.AdjustmentPrice.Sub(p.SubsidyPrice).Add(p.SurchargePrice)))).When(p.Class == class))
		}
	}
	how := ui.P(lang.F("燃料費等調整は、%sの原油・LNG・石炭の輸入価格と卸電力市場の価格が、基準からどれだけ離れたかで決まります。上限はありません。この月の単価は、公表された値をそのまま登録しています。",
		"The adjustment follows how far the import prices of crude oil, LNG and coal, and the wholesale price, stood from their bases over %s. It has no cap. This month's was entered as a figure, without its working.", display.Span(billing.AdjustmentWindow(month))))
	if working != nil {
		how = parts.Adjustment(working)
	}
	return c.Show(ui.Page{Title: lang.F("%sの単価", "Prices for %s", display.BillMonth(month)), Back: pricesLink, Narrow: true, Body: ui.Nodes{
		ui.If(rows[0].Sample, ui.Notice(ui.Info, ui.Untitled, ui.P(lang.T("デモ用の架空の値です。", "These figures are made up, for the demo.")))),
		ui.Card(lang.T("1 kWhあたり", "Per kWh"), ui.Facts(facts...)), ui.Card(lang.T("燃料費等調整の計算", "Working out the adjustment"), how)}})
}
