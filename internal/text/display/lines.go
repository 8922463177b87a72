package display

import (
	"mypage/billing"
	"mypage/lang"
)

type lineWords struct{ title, why lang.Text }

var lines = map[billing.LineKind]lineWords{
	billing.LineBasic: {lang.T("基本料金"),
		lang.T("ご契約の大きさで決まる、毎月の料金です。")},
	billing.LineEnergy: {lang.T("電力量料金"),
		lang.T("お使いになった電気の量にかかる料金です。")},
	billing.LineAdjustment: {lang.T("燃料費等調整額"),
		lang.T("燃料などの価格の動きを、毎月の料金に反映します。基準より安い月はマイナスになります。")},
	billing.LineSubsidy: {lang.T("国の電気料金支援"),
		lang.T("国の支援による値引きです。お手続きは要りません。")},
	billing.LinePlanDiscount: {lang.T("プラン割引"),
		lang.T("ご契約のプランに付いている、毎月の割引です。")},
	billing.LineDetectorDiscount: {lang.T("検知制御装置付機器の割引"),
		lang.T("検知制御装置の付いた融雪機器について、基本料金と電力量料金の合計から割り引きます。")},
	billing.LineNoUse: {lang.T("災害特別措置：不使用日の割引"),
		lang.T("被災後、続けて電気をまったく使わなかった日について、基本料金を割り引きます。")},
	billing.LineUnusable: {lang.T("災害特別措置：使用不能設備の免除"),
		lang.T("災害で使えなくなった設備の分の基本料金は、いただきません。")},
	billing.LineRounding: {lang.T("端数の切り捨て"),
		lang.T("ここまでの合計から、1円未満を切り捨てます。")},
	billing.LineFloor: {lang.T("0円への調整"),
		lang.T("割引などが料金を上回ったため、ここまでの合計を0円にします。")},
	billing.LineSurcharge: {lang.T("bill lines|再エネ賦課金"),
		lang.T("再生可能エネルギーの普及のため、国が決めた単価で、電気を使うすべての方にご負担いただきます。")},
	billing.LineSurchargeRelief: {lang.T("再エネ賦課金の減免"),
		lang.T("国の認定を受けた事業所のため、賦課金の一部を減免します。")},
	billing.LineExcess: {lang.T("契約超過金"),
		lang.T("最大需要電力が契約電力を超えた分に、基本料金の1.5倍の単価でかかります。")},
	billing.LinePaperFee: {lang.T("紙の請求書の発行手数料"),
		lang.T("請求書を郵送する費用です。マイページでの確認だけにすると、かかりません。")},
	billing.LineSlipFee: {lang.T("払込票の発行手数料"),
		lang.T("払込票を発行する費用です。口座振替やクレジットカードでは、かかりません。")},
	billing.LineConstruction: {lang.T("工事費負担金等相当額"),
		lang.T("送配電事業者から請求された工事費と同じ額です。")},
	billing.LineSettlement: {lang.T("1年未満の減少・廃止の精算"),
		lang.T("1年に満たずに契約電力を減らした、または廃止した分を、臨時電力の料金で計算し直した差額です。")},
	billing.LineWaiver: {lang.T("災害特別措置：工事費・精算の免除"),
		lang.T("被災されたため、すぐ上の行の金額はいただきません。")},
	billing.LineInterest: {lang.T("延滞利息"),
		lang.T("支払期日の翌日からお支払いの日までの利息です。消費税の対象外です。")},
	billing.LineDamage: {lang.T("設備の賠償金"),
		lang.T("損傷した設備の修理や取り替えの費用です。消費税の対象外です。")},
	billing.LinePenalty: {lang.T("違約金"),
		lang.T("お支払いを免れた額の3倍です。消費税の対象外です。")},
}

// LineKind names a kind of line.
func LineKind(k billing.LineKind) lang.Text { return lines[k].title }

// LineTitle names a line.
func LineTitle(l billing.Line) lang.Text {
	if l.Kind == billing.LineEnergy {
		return energyTitle(l.Rate)
	}
	return qualified(LineKind(l.Kind), Rate(l.Rate))
}

// LineAmount writes a line's amount: to the sen within the charge, in whole yen after it.
func LineAmount(l billing.Line) lang.Text {
	if l.Kind.InCharge() {
		return Price(l.Amount)
	}
	return Yen(l.Amount.IntPart())
}

// LineWorking writes the sum behind a line, or nothing if it is a plain amount.
func LineWorking(l billing.Line) lang.Text {
	if l.Unit == "" && len(l.Factors) == 0 {
		return lang.Text{}
	}
	working := Price(l.UnitPrice)
	switch l.Unit {
	case "":
	case billing.TenAmperes:
		working = lang.F("%s × %s A ÷ 10 A", working, Number(l.Quantity.Shift(1)))
	default:
		working = lang.F("%s × %s %s", working, Number(l.Quantity), l.Unit)
	}
	switch {
	case l.Fixed.IsZero():
	case l.Quantity.IsZero():
		working = lang.F("%s（10 kVAまで）", Price(l.Fixed))
	case len(l.Factors) == 0:
		working = lang.F("%s + %s", Price(l.Fixed), working)
	default:
		working = lang.F("（%s + %s）", Price(l.Fixed), working)
	}
	for _, f := range l.Factors {
		working = lang.Join(lang.Same(" × "), working, factor(f))
	}
	return working
}

func factor(f billing.Factor) lang.Text {
	switch f.Kind {
	case billing.FactorShare:
		return lang.F("%d日/%d日", f.Num, f.Den)
	case billing.FactorDays:
		return Days(f.Num)
	case billing.FactorUnusable:
		return lang.F("%d/%d", f.Num, f.Den)
	default:
		return lang.F("%d%%", f.Num)
	}
}

// LineWhy explains a line in plain words, with whatever is particular to it.
func LineWhy(l billing.Line) lang.Text {
	parts := []lang.Text{lines[l.Kind].why}
	switch {
	case l.Rate == billing.RateBlock:
		parts[0] = lang.F("%sまでは、使用量にかかわらず定額です。", KWh(l.UpTo))
	case l.Above > 0 || l.UpTo > 0:
		parts[0] = lang.F("お使いになった電気のうち、%sの分です。", kwhRange(l.Above, l.UpTo))
	case l.Kind == billing.LineEnergy && l.Rate != billing.RateAll:
		parts[0] = lang.F("「%s」にお使いになった電気の料金です。", Rate(l.Rate))
	}
	if l.Metered != 0 {
		parts = append(parts, lang.F("常時供給と電圧が異なるため、%s %sに損失率3%%を加えています。", Int(l.Metered), l.Unit))
	}
	if !l.Days.IsZero() {
		parts = append(parts, lang.F("対象は%sです。", Span(l.Days)))
	}
	for _, f := range l.Factors {
		parts = append(parts, factorWhy(l, f))
	}
	if l.Capped {
		parts = append(parts, lang.T("割引は、基本料金の額が上限です。"))
	}
	return lang.Sentences(append(parts, lang.Same(l.Note))...)
}

func factorWhy(l billing.Line, f billing.Factor) lang.Text {
	switch {
	case f.Kind == billing.FactorIdle:
		return lang.F("ご使用のない月のため、%d%%になります。", f.Num)
	case f.Kind == billing.FactorPower:
		return lang.F("力率が%d%%でしたので、%d%%になります（85%%を上回ると割引、下回ると割増）。", f.PowerFactor(), f.Num)
	case f.Kind == billing.FactorShare && l.Kind != billing.LineUnusable:
		return lang.F("%[2]d日のうち%[1]d日分を、日割りで計算しています。", f.Num, f.Den)
	}
	return lang.Text{}
}
