package documents

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
)

// The versions of built-in texts. Only a real retailer's rate table, made from its own plan file, is no sample.
const (
	sampleVersion   = "sample"
	planFileVersion = "plan file"
)

// builtIn writes the text that stands until the retailer publishes its own. It must not depend on the day,
// as a change of its digest has applicants accept it again.
func builtIn(op *usecase.Op, kind Kind) Publication {
	p := Publication{Kind: kind, Version: sampleVersion}
	terms := kind.Governs()
	switch kind {
	case Privacy:
		p.Sections = samplePrivacy(op)
	case Commerce:
		p.Sections = sampleCommerce(op)
	case FuelMix:
		p.Sections = sampleFuelMix(op)
	case TermsOf(terms):
		p.Sections = sampleTerms(op.Catalog, terms)
	default:
		plans := plansOn(op.Catalog, terms)
		p.Sections = rateTable(plans)
		hasSamplePlans := slices.ContainsFunc(plans, func(plan *billing.Plan) bool { return plan.Sample })
		if !op.App.Settings.Fictional() && !hasSamplePlans {
			p.Version = planFileVersion
		}
	}
	p.seal(nil)
	return p
}

// widestGrounds returns the longest of the plans' lists of grounds for termination.
func widestGrounds(plans []*billing.Plan) []billing.Ground {
	var widest []billing.Ground
	for _, plan := range plans {
		grounds := plan.Grounds(nil)
		if len(grounds) > len(widest) {
			widest = grounds
		}
	}
	return widest
}

func sampleTerms(catalog *billing.Catalog, terms billing.Terms) []Section {
	grounds := widestGrounds(plansOn(catalog, terms))
	sections := []Section{
		words(
			"適用",
			"この約款は、当社が北海道内で電気を供給するときの条件を定めます。プランごとの単価と条件は料金表で、契約ごとの内容は契約書面でお示しします。",
		),
		words("申込みと契約の成立",
			"お申込みには、この約款と料金表、託送供給等約款の需要者に関する定めの承認と、反社会的勢力に関する表明・確約が必要です。",
			formation, lateStart),
		words(
			"契約期間",
			"契約期間は、料金の適用が始まる年度の3月31日までです。どちらからも申出がなければ1年ごとに更新し、その前と後にお知らせします。臨時電力は、決めた期間までです。",
		),
		metering(),
		words(
			"支払期日",
			display.DueRule(terms).JA,
			"お支払いの方法、手数料、延滞利息、違約金は、重要事項説明書でお示しするとおりです。",
		),
		works(terms),
		duties(),
		words(
			"お客さまからの変更・解約",
			"プランを変更できる時期と、1年未満で減らす・やめる場合の精算は、料金表でプランごとに定めます。",
			changeOfHolder,
		),
		termination(terms, grounds),
		changeOfTerms(),
		disasterMeasures(),
		liability(),
		information(),
	}
	for i := range sections {
		sections[i].Heading = fmt.Sprintf("第%d条　%s", i+1, sections[i].Heading)
	}
	return sections
}

func rateTable(plans []*billing.Plan) []Section {
	sections := []Section{
		words(
			"単価について",
			"単価は消費税込みで、ご請求の計算に使うものと同じです。このほかに、毎月の燃料費等調整額と再生可能エネルギー発電促進賦課金がかかります。",
		),
	}
	for _, plan := range plans {
		section := words(plan.Name, display.Kind(plan.Kind).JA, Lock(plan).JA, firstYearCost(plan).JA)
		section.Rows = []Row{Is(display.SizeLabel(plan.Unit).JA, display.Sizes(plan).JA)}
		for i := range plan.Versions {
			version := &plan.Versions[i]
			for _, row := range priceRows(plan, version) {
				section.Rows = append(section.Rows, Is(display.Date(version.From).JA+"から　"+row.Label, row.Value))
			}
		}
		sections = append(sections, section)
	}
	return sections
}

func samplePrivacy(op *usecase.Op) []Section {
	s := &op.App.Settings
	purposes := words("利用の目的", "お預かりする情報は、次の目的にだけ使います。")
	purposes.Items = []string{
		"お申込みの審査と、契約の締結・変更・終了",
		"使用量の把握、料金の計算、ご請求とお支払いの管理",
		"お知らせと書面のお届け、お問い合わせへの対応",
		"災害時の特別措置の適用",
	}
	return []Section{
		{
			Heading: "個人情報を取り扱う事業者",
			Rows: []Row{
				Is("名称", s.Retailer.Name),
				Is("所在地", s.Retailer.Address),
				Is("代表者", s.Representative()),
				Is("窓口", contact(s.Retailer.Party)),
			},
		},
		words(
			"お預かりする情報",
			"お名前、住所、連絡先、契約の内容、30分ごとの使用量、ご請求とお支払いの記録、振替口座、お手続きに添えられた書類、ログインの記録です。カード番号は決済会社が預かり、当社には届きません。",
		),
		purposes,
		information(),
		words(
			"保存の期間",
			fmt.Sprintf(
				"契約が終わり精算がすんだあと、%d年と、帳簿の保存に必要な期間が過ぎたら、個人を特定できる情報を消去します。契約に至らなかったお申込みやお問い合わせは、1年で消去します。",
				s.Policy.RetentionYears,
			),
		),
		words("Cookie", "ログインの維持、フォームの保護、言語の選択にだけ使います。広告や追跡には使いません。"),
		words(
			"開示・訂正など",
			"ご自身のデータは、マイページからいつでもダウンロードできます。訂正や利用停止のご希望は、お問い合わせフォームか上の窓口で承ります。",
		),
	}
}

func sampleCommerce(op *usecase.Op) []Section {
	s := &op.App.Settings
	return []Section{
		{
			Heading: "事業者",
			Rows: []Row{
				Is("名称", s.Retailer.Name),
				Is("代表者", s.Representative()),
				Is("所在地", s.Retailer.Address),
				Is("電話番号", contact(s.Retailer.Party)),
				Is("小売電気事業者登録番号", s.Retailer.Registration),
			},
		},
		{
			Heading: "販売の条件",
			Rows: []Row{
				{
					Label: "料金",
					Value: "プランごとの単価に、燃料費等調整額と再生可能エネルギー発電促進賦課金が加わります。",
					Path:  "/plans",
				},
				Is(
					"料金のほかの費用",
					"紙の請求書と払込票の手数料（プランのページに記載）と、工事が必要な場合の工事費です。",
				),
				Is(
					"お支払いの方法",
					"口座振替が原則です。低圧ではクレジットカードも使えます。事情があるときは、払込票です。",
				),
				Is("お支払いの時期（低圧）", display.DueRule(billing.LowTerms).JA),
				Is("お支払いの時期（高圧・特別高圧）", display.DueRule(billing.BusinessTerms).JA),
				Is("お支払いの時期（融雪用・深夜電力）", display.DueRule(billing.OptionTerms).JA),
				Is("供給の開始", "当社が承諾したのち、ご相談して決めた日です。"),
				Is("契約期間", "3月31日までで、申出がなければ1年ごとに更新します。"),
				Is(
					"返品と解約",
					"電気の性質上、返品はできません。解約は、前日までにマイページで承ります。1年未満の場合は、精算が生じることがあります。",
				),
			},
		},
		CoolingOffRight(op, nil),
	}
}

func sampleFuelMix(op *usecase.Op) []Section {
	s := &op.App.Settings
	mix := words("電源の内訳", "電源構成は、まだ公表していません。")
	if s.Fictional() {
		mix = words(
			"電源の内訳（架空の値）",
			"FIT電気の費用の一部は、電気をお使いのすべての方の賦課金でまかなわれており、CO2は全国平均の電気と同じに扱われます。",
		)
		mix.Rows = []Row{
			Is("卸電力取引所", "40%"),
			Is("石炭火力", "20%"),
			Is("LNG火力", "15%"),
			Is("FIT電気（風力・太陽光）", "15%"),
			Is("水力", "10%"),
		}
	}
	factors := Section{Heading: "CO2排出係数"}
	for _, factor := range s.CO2 {
		from := fmt.Sprintf("%d年度から", factor.FiscalYear)
		factors.Rows = append(factors.Rows, Is(from, fmt.Sprintf("1 kWhあたり%d g", factor.GramsPerKWh)))
	}
	if len(factors.Rows) == 0 {
		return []Section{mix}
	}
	return []Section{mix, factors}
}
