package display

import (
	"slices"

	"mypage/billing"
	"mypage/lang"
)

// PriceRow is one row of a plan's price table.
type PriceRow struct{ Item, Per, Price lang.Text }

// Prices lists a version's prices.
func Prices(p *billing.Plan, v *billing.Version) []PriceRow {
	rows := slices.Concat(basicPrices(p, v), energyPrices(p, v))
	if v.Discount.IsZero() {
		return rows
	}
	return append(rows, PriceRow{Item: lang.T("プラン割引"), Per: lang.T("1か月"), Price: Price(v.Discount.Neg())})
}

func basicPrices(p *billing.Plan, v *billing.Version) []PriceRow {
	var rows []PriceRow
	for _, rate := range p.BasicRates() {
		rows = append(rows, PriceRow{
			Item:  qualified(lang.T("基本料金"), Rate(rate)),
			Per:   basicPricedPer(p, rate),
			Price: Price(v.Basic[rate]),
		})
	}
	return rows
}

func basicPricedPer(p *billing.Plan, rate billing.Rate) lang.Text {
	switch {
	case rate == billing.RatePer10A:
		return lang.T("10 A・1か月")
	case rate == billing.RateFirst10:
		return lang.T("1か月")
	case p.Kind == billing.KindThreeBand:
		return lang.T("10 kVAを超える1 kVA・1か月")
	}
	return lang.F("1 %s・1か月", p.Unit)
}

func energyPrices(p *billing.Plan, v *billing.Version) []PriceRow {
	var rows []PriceRow
	for i, rate := range p.EnergyRates() {
		row := PriceRow{Item: energyTitle(rate), Per: lang.T("1 kWh"), Price: Price(v.Energy[rate])}
		if len(v.Widths) > 0 {
			row.Item = qualified(energyTitle(billing.RateAll), tierRange(v.Widths, i))
		}
		if rate == billing.RateBlock {
			row.Per = lang.T("1か月")
		}
		rows = append(rows, row)
	}
	return rows
}

// tierRange writes the kWh that a tier covers. The last has no width, and so no end.
func tierRange(widths []int64, tier int) lang.Text {
	var above int64
	for _, width := range widths[:min(tier, len(widths))] {
		above += width
	}
	if tier >= len(widths) {
		return kwhRange(above, 0)
	}
	return kwhRange(above, above+widths[tier])
}

func kwhRange(above, upTo int64) lang.Text {
	switch {
	case upTo == 0:
		return lang.F("%s超", KWh(above))
	case above == 0:
		return lang.F("%sまで", KWh(upTo))
	}
	return lang.F("%s超 %sまで", KWh(above), KWh(upTo))
}

func energyTitle(rate billing.Rate) lang.Text {
	if rate == billing.RateAll {
		return lang.T("電力量料金")
	}
	return qualified(energyTitle(billing.RateAll), Rate(rate))
}

func qualified(title, detail lang.Text) lang.Text {
	if detail.IsZero() {
		return title
	}
	return lang.F("%s（%s）", title, detail)
}

// PriceError says why a bill cannot be priced, and what would cure it.
func PriceError(e *billing.PriceError) lang.Text {
	switch e.Cause {
	case billing.CauseReadings:
		return lang.F(
			"30分値が%sコマ欠けています（最初は%s %s）。検針値を取り込むか、お客さまと協議した値を登録してください。",
			Int(e.Gap.Count),
			FileDate(e.Gap.Day),
			billing.SlotTime(e.Gap.Slot),
		)
	case billing.CausePrices:
		return lang.F("%sの%sの単価がありません。単価を取り込むか入力してください。",
			fileMonth(e.Month), lang.Given(Class(e.Class).JA, string(e.Class)))
	case billing.CausePowerFactor:
		return lang.F("%sの力率がありません。力率を取り込んでください。", fileMonth(e.Month))
	case billing.CauseNoVersion:
		return lang.F("プラン %s には%sの単価がありません。料金表に、その日を含む版を追加してください。",
			e.Plan, FileDate(e.Day))
	default:
		return lang.F("契約内容から料金を計算できません（%s）。", e.Error())
	}
}
