package display

import (
	"mypage/billing"
	"mypage/lang"
)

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
	working := withFixedPart(l, priceTimesQuantity(l))
	for _, f := range l.Factors {
		working = lang.Join(lang.Same(" × "), working, factor(f))
	}
	return working
}

func priceTimesQuantity(l billing.Line) lang.Text {
	price := Price(l.UnitPrice)
	switch l.Unit {
	case "":
		return price
	case billing.TenAmperes:
		return lang.F("%s × %s A ÷ 10 A", price, Number(l.Quantity.Shift(1)))
	default:
		return lang.F("%s × %s %s", price, Number(l.Quantity), l.Unit)
	}
}

// withFixedPart puts a line's fixed amount before the rest, in brackets if factors are to multiply both.
func withFixedPart(l billing.Line, rest lang.Text) lang.Text {
	switch {
	case l.Fixed.IsZero():
		return rest
	case l.Quantity.IsZero():
		return lang.F("%s（10 kVAまで）", Price(l.Fixed))
	case len(l.Factors) == 0:
		return lang.F("%s + %s", Price(l.Fixed), rest)
	default:
		return lang.F("（%s + %s）", Price(l.Fixed), rest)
	}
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
	parts := []lang.Text{whatLineIsFor(l)}
	if l.Metered != 0 {
		losses := lang.F("常時供給と電圧が異なるため、%s %sに損失率3%%を加えています。", Int(l.Metered), l.Unit)
		parts = append(parts, losses)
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
	parts = append(parts, lang.Same(l.Note))
	return lang.Sentences(parts...)
}

func whatLineIsFor(l billing.Line) lang.Text {
	switch {
	case l.Rate == billing.RateBlock:
		return lang.F("%sまでは、使用量にかかわらず定額です。", KWh(l.UpTo))
	case l.Above > 0 || l.UpTo > 0:
		return lang.F("お使いになった電気のうち、%sの分です。", kwhRange(l.Above, l.UpTo))
	case l.Kind == billing.LineEnergy && l.Rate != billing.RateAll:
		return lang.F("「%s」にお使いになった電気の料金です。", Rate(l.Rate))
	}
	return lineKinds[l.Kind].why
}

func factorWhy(l billing.Line, f billing.Factor) lang.Text {
	switch {
	case f.Kind == billing.FactorIdle:
		return lang.F("ご使用のない月のため、%d%%になります。", f.Num)
	case f.Kind == billing.FactorPower:
		return lang.F(
			"力率が%d%%でしたので、%d%%になります（85%%を上回ると割引、下回ると割増）。",
			f.PowerFactor(),
			f.Num,
		)
	case f.Kind == billing.FactorShare && l.Kind != billing.LineUnusable:
		return lang.F("%[2]d日のうち%[1]d日分を、日割りで計算しています。", f.Num, f.Den)
	}
	return lang.Text{}
}
