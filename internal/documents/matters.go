package documents

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/lang"
	"mypage/internal/say"
)

// Supply is what a contract is, or would be, about.
type Supply struct {
	Plan           *billing.Plan
	Service        billing.Service
	StartOn, EndOn billing.Date
	Channel        billing.Channel
}

// ImportantMatters is the explanation owed before a contract (電気事業法 第2条の13).
func ImportantMatters(op *core.Op, s Supply) Document {
	return Document{lang.T("重要事項説明書", "Important matters"), matters(op, s)}
}

func matters(op *core.Op, s Supply) []Section {
	sections := append(parties(op), supplyFacts(s), priceTable(s.Plan, max(s.StartOn, op.Today)), adjustment(op, s), otherCosts(op, s), paying(s), words("計量と料金の算定",
		"使用量は、一般送配電事業者が設置する計量器で30分ごとに計ります。検針日から次の検針日の前日までを1か月として、料金を計算します。月の途中で開始・終了・変更があれば日割りにします。",
		"計量器の故障などで正しく計れなかったときは、お客さまと協議して使用量を決めます。",
	), words("設備へのご協力",
		"検針、点検、工事のために、当社や一般送配電事業者の係員が敷地や建物に入ることがあります。設備の設置場所は無償でご提供ください。",
		"引込線や計量器に異常を見つけたとき、またはそれらに影響する工事をなさるときは、お知らせください。一般送配電事業者の託送供給等約款のうち、需要者に関する定めもお守りいただきます。",
	), words("契約期間と更新", Term(s).JA), changing(s), words("当社からの解約", termination(s.Plan)...), words("責任の範囲",
		"設備の故障、災害、保安上の必要などで、供給が止まったり制限されたりすることがあります。当社に責任のない事由による損害は、賠償いたしません。",
		"お客さまの故意や過失で供給設備が壊れたり失われたりしたときは、その費用をご負担いただきます。",
	), words("情報の取扱い",
		"お支払いのないまま期日を過ぎたときは、お名前、住所、お支払いの状況を、他の小売電気事業者にお伝えすることがあります。",
		"供給と切替えの手続きに必要な範囲で、契約の情報を一般送配電事業者や電力広域的運営推進機関と共同で利用します。",
	))
	if (billing.CoolingOff{Class: s.Plan.Class, Channel: s.Channel}).Applies() {
		sections = append(sections, CoolingOffRight(op))
	}
	return sections
}

func parties(op *core.Op) []Section {
	r, agent := op.App.Settings.Retailer, op.App.Settings.Intermediary
	sections := []Section{{Heading: "小売電気事業者", Rows: []Row{
		{"名称", r.Name}, {"登録番号", r.Registration}, {"所在地", r.Address}, {"お問い合わせ", r.Phone + "（" + r.Hours + "）。マイページではいつでも受け付けます。"},
	}}}
	if agent.Name != "" {
		sections = append(sections, Section{
			Heading: "取次業者", Rows: []Row{{"名称", agent.Name}, {"所在地", agent.Address}, {"お問い合わせ", agent.Phone + "（" + agent.Hours + "）"}},
			Paragraphs: []string{"契約の相手方は取次業者です。電気は、上の小売電気事業者が供給します。"},
		})
	}
	return sections
}

func supplyFacts(s Supply) Section {
	voltage := "100 Vまたは200 V"
	switch {
	case s.Plan.Class == billing.High:
		voltage = "6,000 V"
	case s.Plan.Class == billing.ExtraHigh:
		voltage = "30,000 V（10,000 kW以上は60,000 V）"
	case s.Plan.Unit == billing.KW:
		voltage = "三相200 V"
	}
	size := say.ServiceSize(s.Service, s.Plan.Unit).JA
	if s.Service.Measured {
		size += "。その月と前の11か月のうち最も大きい最大需要電力です。"
	}
	return Section{Heading: "供給の内容", Rows: []Row{
		{"料金プラン", s.Plan.Name}, {say.SizeLabel(s.Plan.Unit).JA, size}, {"適用の開始日", say.Date(s.StartOn).JA}, {"電圧・周波数", voltage + "、50 Hz"},
	}, Paragraphs: []string{"その日に供給を始められないときは、理由をお伝えし、あらためて開始日をご相談します。"}}
}

func priceTable(plan *billing.Plan, on billing.Date) Section {
	section := words("料金（消費税込み）", say.Kind(plan.Kind).JA,
		"毎月の料金は、基本料金と電力量料金に燃料費等調整額を加減し、再生可能エネルギー発電促進賦課金を加えた額です。")
	if version := plan.VersionOn(max(on, plan.Versions[0].From)); version != nil {
		for _, row := range say.Prices(plan, version) {
			section.Rows = append(section.Rows, Row{row.Item.JA, row.Price.JA + "（" + row.Per.JA + "）"})
		}
	}
	if plan.Kind != billing.KindSnow && plan.NoUsePercent < 100 {
		section.Paragraphs = append(section.Paragraphs, fmt.Sprintf("まったくご使用のない月の基本料金は、%d%%です。", plan.NoUsePercent))
	}
	if plan.PowerFactor {
		section.Paragraphs = append(section.Paragraphs, "基本料金は、力率が85%を1%上回るごとに1%割り引き、1%下回るごとに1%割り増します。")
	}
	return section
}

func adjustment(op *core.Op, s Supply) Section {
	section := words("燃料費等調整", "燃料などの価格に応じて、毎月の単価を加減します。この調整に上限はなく、価格が上がれば料金も上がります。")
	if f, ok := op.Catalog.FormulaFor(s.Plan.Class, max(s.StartOn, op.Today).Month()); ok {
		section.Rows = []Row{
			{"平均燃料価格", fmt.Sprintf("原油 × %s ＋ LNG × %s ＋ 石炭 × %s（5か月前から3か月前までの平均）", f.Crude, f.LNG, f.Coal)},
			{"燃料費の単価", fmt.Sprintf("（平均燃料価格 − %s円）× %s ÷ 1,000", say.Number(f.FuelBase), f.FuelUnit)},
			{"離島の単価", fmt.Sprintf("（原油価格 − %s円）× %s ÷ 1,000。原油価格は%s円まで", say.Number(f.IslandBase), f.IslandUnit, say.Number(f.IslandCap))},
		}
		if !f.MarketFactor.IsZero() {
			section.Rows = append(section.Rows, Row{"市場価格の単価", fmt.Sprintf("（全日の平均 × %s ＋ 8〜16時の平均 × %s − %s円）× %s", f.AllDayWeight, f.DaytimeWeight, f.MarketBase, f.MarketFactor)})
		}
	}
	return section
}

func otherCosts(op *core.Op, s Supply) Section {
	section := words("料金のほかにかかるもの",
		"一般送配電事業者から工事費を請求されたときは、同じ額をご負担いただきます。供給の開始前に取りやめる場合も、すでにかかった費用はご負担いただきます（クーリング・オフを除きます）。",
		"不正な使用で料金を免れたときは、免れた額の3倍を違約金としていただきます。")
	if fees := op.Catalog.FeesOn(s.Plan.Class, op.Today); fees.For(billing.Slip, true) > 0 {
		section.Rows = []Row{{"紙の請求書", say.Yen(fees.PaperStatement).JA + "（1か月）"}, {"払込票", say.Yen(fees.Slip).JA + "（1か月）"}}
	}
	if s.Plan.Terms.BearsInterest() {
		section.Paragraphs = append(section.Paragraphs,
			fmt.Sprintf("支払期日を過ぎたときは、その翌日からお支払いの日まで、年%d%%の延滞利息をいただきます。", op.Catalog.InterestPercentOn(op.Today)),
			"協議で決めた契約電力を超えてお使いのときは、超えた分に基本料金の1.5倍の契約超過金がかかります。")
	}
	return section
}

func paying(s Supply) Section {
	var ways []lang.Text
	for _, payment := range s.Plan.Class.Payments() {
		if s.Plan.Accepts(payment) {
			ways = append(ways, say.Payment(payment))
		}
	}
	return Section{
		Heading: "お支払い", Rows: []Row{{"方法", lang.List(ways...).JA}, {"支払期日", say.DueRule(s.Plan.Terms).JA}},
		Paragraphs: []string{"引き落としができなかったときは、あらためて登録が済むまで、払込票でのお支払いになります。"},
	}
}

// Term says how long a contract runs.
func Term(s Supply) lang.Text {
	if s.Plan.Temporary {
		return lang.F("%sまでです。1回につき1年未満で、延長をお申し込みいただけます。", "It runs through %s, and can be extended by less than a year at a time.", say.Date(s.EndOn-1))
	}
	return lang.F("%sまでです。どちらからも申出がなければ、1年ごとに同じ条件で更新します。",
		"It runs through %s, then renews each year on the same terms unless either side objects.", say.Date(billing.FiscalYear(s.StartOn).To))
}

// Cancelling says how a contract is ended, and at what cost.
func Cancelling(plan *billing.Plan) lang.Text {
	cost := lang.T("解約金はありません。開始や増設から1年未満で減らす・やめる場合は、一般送配電事業者から請求される工事費の精算額をいただきます。",
		"There is no cancellation fee. If you reduce or end within a year of starting or enlarging, you pay what the grid charges for its works.")
	if plan.Class != billing.Low {
		cost = lang.T("開始や増加から1年未満で契約電力を減らす・やめる場合は、その分を臨時電力の料金で計算し直した差額と、工事費の精算額をいただきます。",
			"If you reduce or end within a year of starting or enlarging, that power is priced again as temporary supply, and you pay the difference and the grid's works.")
	}
	return lang.Sentences(lang.T("終了する日を決めて、前日までにマイページからお申し出ください。", "Name the end date on My Page, by the day before."), cost)
}

func changing(s Supply) Section {
	rule := "プランは、当社の承諾のうえ、次の検針日から変更できます。"
	switch {
	case s.Plan.Class == billing.Low:
		rule = "プランは、契約期間が終わるまで変更できません。変更から1年の間も、再び変更することはできません。"
	case s.Plan.Locked:
		rule = "このプランは、契約期間が終わるまで変更できません。他のプランに移ると、1年の間は時間帯別やウイークエンドのプランを選べません。"
	}
	section := words("お客さまからの変更・解約", rule, Cancelling(s.Plan).JA)
	if s.Plan.Fallback != "" {
		section.Paragraphs = append(section.Paragraphs, "このプランは口座振替かクレジットカードが条件です。払込票をお選びになると、次の検針日から割引のないプランに移ります。")
	}
	return section
}

func termination(plan *billing.Plan) []string {
	late := "支払期日を過ぎても"
	if plan.Terms == billing.OptionTerms {
		late = "支払期日から20日を過ぎても"
	}
	return []string{
		fmt.Sprintf("%sお支払いがないときは、%d日前までにお知らせしたうえで、契約を解約することがあります。", late, billing.TerminationNoticeDays),
		"電気を不正に使ったとき、警告を受けても契約と異なる用途や時間に使い続けたとき、反社会的勢力に関する表明に反したときも、解約することがあります。お知らせのないまま転居されたときは、当社が契約を終了します。",
	}
}

// CoolingOffRight is the notice of the right to cool off.
func CoolingOffRight(op *core.Op) Section {
	r := op.App.Settings.Retailer
	return Section{Heading: "クーリング・オフのお知らせ", Legal: true, Paragraphs: []string{
		"訪問販売や電話勧誘販売で低圧の電気をお申し込みの場合は、書面を受け取った日を1日目として8日の間、理由を問わず、申込みの撤回や契約の解除ができます。この書面をよくお読みください。",
		"マイページのフォーム（ログインは要りません）、はがき、手紙などでお知らせください。効力は、送った時に生じます。郵便は、期間内の消印があれば有効です。",
		"事実と違う説明や威迫のために期間内にできなかったときは、あらためて書面で説明を受けた日から8日の間、行うことができます。",
		"違約金や損害賠償はかかりません。お使いになった電気の料金もいただかず、お支払い済みのお金は全額お返しします。工事をしていれば、ご希望により無償で元に戻します。",
		"電気を使い続けるには、ほかの小売電気事業者との契約が必要です。",
		"送り先：" + r.Address + " " + r.Name,
	}}
}
