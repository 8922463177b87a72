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

var pricesLink = ui.To("/prices", lang.T("毎月の単価"))

func monthlyPrices(c *page.Context) error {
	rows, err := c.Op.Q.RecentPrices(c.Op)
	if err != nil {
		return err
	}
	class := billing.Class(cmp.Or(c.Query("class"), string(billing.Low)))
	table := ui.NewTable(pricesLink.Label, ui.Col(lang.T("prices page|料金月")), ui.Num(lang.T("prices page|燃料費等調整")), ui.Num(lang.T("prices page|国の支援")), ui.Num(lang.T("prices page|再エネ賦課金"))).
		OrElse(lang.T("単価はまだ公表されていません。"))
	table.KeepGrid = true
	for _, p := range rows {
		if p.Class == class {
			table.Add(ui.Nodes{ui.A("/prices/"+p.Month.String(), display.BillMonth(p.Month)), ui.If(p.Sample, ui.Note(lang.T("架空の値")))},
				display.Price(p.AdjustmentPrice), display.Price(p.SubsidyPrice.Neg()), display.Price(p.SurchargePrice))
		}
	}
	return c.Show(ui.Page{Title: pricesLink.Label, Narrow: true,
		Lead: lang.T("プランの単価に加えて、1 kWhごとに増減する額（税込）です。月を選ぶと、計算のしかたをご覧いただけます。"),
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
			facts = append(facts, ui.Is(display.Class(class), lang.F("調整 %s − 支援 %s ＋ 賦課金 %s ＝ %s", display.Price(p.AdjustmentPrice), display.Price(p.SubsidyPrice),
				display.Price(p.SurchargePrice), display.Price(p.AdjustmentPrice.Sub(p.SubsidyPrice).Add(p.SurchargePrice)))).When(p.Class == class))
		}
	}
	how := ui.P(lang.F("燃料費等調整は、%sの原油・LNG・石炭の輸入価格と卸電力市場の価格が、基準からどれだけ離れたかで決まります。上限はありません。この月の単価は、公表された値をそのまま登録しています。", display.Span(billing.AdjustmentWindow(month))))
	if working != nil {
		how = parts.Adjustment(working)
	}
	return c.Show(ui.Page{Title: lang.F("%sの単価", display.BillMonth(month)), Back: pricesLink, Narrow: true, Body: ui.Nodes{
		ui.If(rows[0].Sample, ui.Notice(ui.Info, ui.Untitled, ui.P(lang.T("デモ用の架空の値です。")))),
		ui.Card(lang.T("1 kWhあたり"), ui.Facts(facts...)), ui.Card(lang.T("燃料費等調整の計算"), how)}})
}
