package documents

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
	"mypage/lang"
)

func priceRows(plan *billing.Plan, version *billing.Version) (rows []Row) {
	for _, row := range display.Prices(plan, version) {
		rows = append(rows, Is(row.Item.JA, row.Price.JA+"（"+row.Per.JA+"）"))
	}
	return rows
}

// priceTables gives the prices on the first day, and then any later ones that are already settled.
func priceTables(s Supply) []Section {
	plan := s.Plan
	first := plan.VersionOn(max(s.StartOn, plan.Versions[0].From))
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
	tables := []Section{now}
	for i := range plan.Versions {
		if later := &plan.Versions[i]; later.From > first.From {
			tables = append(tables, Section{Heading: display.Date(later.From).JA + "からの料金（消費税込み）", Rows: priceRows(plan, later)})
		}
	}
	return tables
}

func adjustment(op *usecase.Op, class billing.Class, on billing.Date) Section {
	section := words("燃料費等調整", "燃料などの価格に応じて、毎月の単価を加減します。この調整に上限はなく、価格が上がれば料金も上がります。毎月の単価は、マイページでお知らせします。")
	f, found := op.Catalog.FormulaFor(class, on.Month())
	if !found {
		return section
	}
	section.Rows = []Row{
		Is("平均燃料価格", fmt.Sprintf("原油 × %s ＋ LNG × %s ＋ 石炭 × %s（5か月前から3か月前までの平均）", f.Crude, f.LNG, f.Coal)),
		Is("燃料費の単価", fmt.Sprintf("（平均燃料価格 − %s円）× %s ÷ 1,000", display.Number(f.FuelBase), f.FuelUnit)),
		Is("離島の単価", fmt.Sprintf("（原油価格 − %s円）× %s ÷ 1,000。原油価格は%s円まで", display.Number(f.IslandBase), f.IslandUnit, display.Number(f.IslandCap))),
	}
	if !f.MarketFactor.IsZero() {
		section.Rows = append(section.Rows, Is("市場価格の単価",
			fmt.Sprintf("（全日の平均 × %s ＋ 8〜16時の平均 × %s − %s円）× %s", f.AllDayWeight, f.DaytimeWeight, f.MarketBase, f.MarketFactor)))
	}
	return section
}

func otherCosts(op *usecase.Op, s Supply, on billing.Date) Section {
	section := works(s.Plan.Terms)
	section.Heading = "料金のほかにかかるもの"
	if fees := op.Catalog.FeesOn(s.Plan.Class, on); fees.For(billing.Slip, true) > 0 {
		section.Rows = []Row{
			Is("紙の請求書", display.Yen(fees.PaperStatement).JA+"（1か月）"),
			Is("払込票", display.Yen(fees.Slip).JA+"（1か月）"),
		}
		section.add("払込票の手数料は、口座やカードの登録がすんでいないために払込票になる場合も、登録をお願いしたあと2回目のご請求からかかります。当社や金融機関の確認を待つ間は、かかりません。")
	}
	if s.Plan.Terms.BearsInterest() {
		section.add(fmt.Sprintf("支払期日を過ぎたときは、その翌日からお支払いの日まで、年%d%%の延滞利息をいただきます。", op.Catalog.InterestPercentOn(on)))
	}
	if s.Plan.Class != billing.Low && !s.Service.Measured {
		section.add("契約電力を超えてお使いのときは、超えた分に基本料金の1.5倍の契約超過金がかかります。")
	}
	section.add(fmt.Sprintf("次のことで料金を免れたときは、免れた額の%d倍を違約金としていただきます。", billing.Penalty(1)))
	for _, evasion := range s.Plan.Evasions(s.Main) {
		item := display.Evasion(evasion).JA
		if s.Plan.Terms.WarnsBefore(evasion) {
			item += "（警告しても改められないとき）"
		}
		section.Items = append(section.Items, item)
	}
	return section
}

func works(terms billing.Terms) Section {
	section := words("工事費", "一般送配電事業者から工事費を請求されたときは、同じ額を、次のご請求とあわせてご負担いただきます。")
	if terms != billing.LowTerms {
		section.Paragraphs = []string{
			"一般送配電事業者から工事費を請求されたときは、同じ額を、原則として着工の前にご負担いただきます。工事のあとに精算があれば、当社も精算します。",
			"託送供給等約款で小売電気事業者が設けるとされている設備は、原則としてお客さまの所有とし、お客さまの負担で設けていただきます。",
		}
	}
	spent := "供給の開始前に、お客さまのご都合で申込みや契約を取り消したり変更したりされたときは、一般送配電事業者がすでに使った費用をご負担いただきます。"
	if terms == billing.LowTerms {
		spent += "クーリング・オフの場合は、この費用はかかりません。"
	}
	section.add(spent)
	return section
}

func paying(plan *billing.Plan) Section {
	var ways []lang.Text
	for _, payment := range plan.Class.Payments() {
		if payment != billing.Slip {
			ways = append(ways, display.Payment(payment))
		}
	}
	section := Section{Heading: "お支払い", Rows: []Row{Is("方法", lang.List(ways...).JA), Is("支払期日", display.DueRule(plan.Terms).JA)}}
	switch {
	case !plan.Accepts(billing.Slip):
		section.add("このプランは口座振替かクレジットカードが条件です。払込票をお選びになると、次の検針日から割引のないプランに移ります。")
	case plan.Class.SlipsNeedAgreement():
		section.add("払込票は、特別の事情があり、当社が了承した場合に限ります。その場合は、請求書も紙でお送りします。")
	default:
		section.add("口座振替かクレジットカードが原則です。どちらも使えない事情があるときは、払込票でお支払いいただけます。")
	}
	section.add("引き落としができなかったときは、あらためて登録が済むまで、払込票でのお支払いになります。",
		"毎月の使用量とご請求は、マイページでお知らせします。ご希望により、紙の請求書もお送りします。")
	return section
}
