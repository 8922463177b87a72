package documents

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
)

func priceRows(plan *billing.Plan, version *billing.Version) (rows []Row) {
	for _, row := range display.Prices(plan, version) {
		rows = append(rows, Is(row.Item.JA, row.Price.JA+"（"+row.Per.JA+"）"))
	}
	return rows
}

// priceTables gives the prices on the first day, and then any later ones that are already settled.
func priceTables(s Supply) []Section {
	first := s.Plan.VersionOn(max(s.StartOn, s.Plan.Versions[0].From))
	tables := []Section{firstPrices(s, first)}
	for i := range s.Plan.Versions {
		later := &s.Plan.Versions[i]
		if later.From <= first.From {
			continue
		}
		heading := display.Date(later.From).JA + "からの料金（消費税込み）"
		tables = append(tables, Section{Heading: heading, Rows: priceRows(s.Plan, later)})
	}
	return tables
}

func firstPrices(s Supply, first *billing.Version) Section {
	plan := s.Plan
	now := words("料金（消費税込み）", display.Kind(plan.Kind).JA,
		"毎月の料金は、基本料金と電力量料金に燃料費等調整額を加減し、再生可能エネルギー発電促進賦課金を加えた額です。")
	now.Rows = priceRows(plan, first)
	if s.Main != nil {
		now.Rows = append(now.Rows, Is("電力量料金", "常時供給（"+s.Main.Name+"）と同じ単価"))
	}
	if plan.Kind != billing.KindSnow && plan.NoUsePercent < 100 {
		now.add(fmt.Sprintf("まったくご使用のない月の基本料金は、%d%%です。", plan.NoUsePercent))
	}
	if plan.PowerFactor {
		now.add("基本料金は、力率が85%を1%上回るごとに1%割り引き、1%下回るごとに1%割り増します。")
	}
	if plan.Sample {
		now.add("この単価は見本で、実在の料金ではありません。")
	}
	return now
}

func adjustment(op *usecase.Op, class billing.Class, on billing.Date) Section {
	section := words(
		"燃料費等調整",
		"燃料などの価格に応じて、毎月の単価を加減します。この調整に上限はなく、価格が上がれば料金も上がります。毎月の単価は、マイページでお知らせします。",
	)
	section.Rows = formulaRows(op.Catalog, class, on.Month())
	return section
}

func formulaRows(catalog *billing.Catalog, class billing.Class, m billing.Month) []Row {
	f, found := catalog.FormulaFor(class, m)
	if !found {
		return nil
	}
	average := fmt.Sprintf("原油 × %s ＋ LNG × %s ＋ 石炭 × %s（5か月前から3か月前までの平均）", f.Crude, f.LNG, f.Coal)
	fuel := fmt.Sprintf("（平均燃料価格 − %s円）× %s ÷ 1,000", display.Number(f.FuelBase), f.FuelUnit)
	island := fmt.Sprintf(
		"（原油価格 − %s円）× %s ÷ 1,000。原油価格は%s円まで",
		display.Number(f.IslandBase), f.IslandUnit, display.Number(f.IslandCap),
	)
	rows := []Row{Is("平均燃料価格", average), Is("燃料費の単価", fuel), Is("離島の単価", island)}
	if f.MarketFactor.IsZero() {
		return rows
	}
	market := fmt.Sprintf(
		"（全日の平均 × %s ＋ 8〜16時の平均 × %s − %s円）× %s",
		f.AllDayWeight, f.DaytimeWeight, f.MarketBase, f.MarketFactor,
	)
	return append(rows, Is("市場価格の単価", market))
}
