package display

import (
	"cmp"

	"mypage/billing"
	"mypage/lang"
)

// Plan names a plan.
func Plan(p *billing.Plan) lang.Text { return lang.Given(p.Name, cmp.Or(p.EnglishName, p.Name)) }

// Class names a voltage class.
func Class(c billing.Class) lang.Text {
	switch c {
	case billing.High:
		return lang.T("高圧")
	case billing.ExtraHigh:
		return lang.T("特別高圧")
	default:
		return lang.T("plan details|低圧")
	}
}

// Payment names a way of paying.
func Payment(p billing.Payment) lang.Text {
	switch p {
	case billing.Card:
		return lang.T("クレジットカード")
	case billing.Slip:
		return lang.T("払込票")
	default:
		return lang.T("口座振替")
	}
}

// SizeLabel names the contract size in this unit.
func SizeLabel(u billing.Unit) lang.Text {
	switch u {
	case billing.Amperes:
		return lang.T("契約電流")
	case billing.KVA:
		return lang.T("契約容量")
	default:
		return lang.T("契約電力")
	}
}

// ServiceSize writes a contract's size, agreed or measured.
func ServiceSize(s billing.Service, unit billing.Unit) lang.Text {
	switch {
	case s.Measured && s.Size == 0:
		return lang.T("実量制")
	case s.Measured:
		return lang.F("%s（実量制）", Size(s.Size, unit))
	}
	return Size(s.Size, unit)
}

// Sizes writes the sizes at which a plan is sold.
func Sizes(p *billing.Plan) lang.Text {
	if len(p.Sizes) > 0 {
		steps := make([]lang.Text, len(p.Sizes))
		for i, size := range p.Sizes {
			steps[i] = lang.Same(Int(size))
		}
		return lang.F("%s %s", lang.Join(lang.T("・"), steps...), p.Unit)
	}
	if p.MaxSize == 0 {
		return lang.F("%s以上", Size(max(1, p.MinSize), p.Unit))
	}
	return lang.F("%s〜%s", Int(max(1, p.MinSize)), Size(p.MaxSize, p.Unit))
}

var rateNames = map[billing.Rate]lang.Text{
	billing.RateAll:            lang.T("使用量"),
	billing.RateDay:            lang.T("昼間"),
	billing.RateNight:          lang.T("夜間"),
	billing.RateWeekday:        lang.T("平日"),
	billing.RateHoliday:        lang.T("休日"),
	billing.RateInspection:     lang.T("定期検査・補修日"),
	billing.RateAfternoon:      lang.T("午後"),
	billing.RateMorningEvening: lang.T("朝・晩"),
	billing.RateWinter:         lang.T("冬期"),
	billing.RateOther:          lang.T("その他の期間"),
	billing.RateTier1:          lang.T("第1段階"),
	billing.RateTier2:          lang.T("第2段階"),
	billing.RateTier3:          lang.T("第3段階"),
	billing.RateBlock:          lang.T("定額分"),
	billing.RateAbove:          lang.T("定額を超える分"),
	billing.RateMinimumPeriod:  lang.T("最低使用期間"),
	billing.RateFirst10:        lang.T("10 kVAまで"),
}

// Rate names a band, tier or kind of basic price. It is empty for a plan's only basic price.
func Rate(r billing.Rate) lang.Text { return rateNames[r] }

// Kind says in a sentence or two how a kind of plan prices energy.
func Kind(k billing.Kind) lang.Text {
	switch k {
	case billing.KindTiers:
		return lang.T("使用量が増えるにつれて、単価が3段階で上がります。")
	case billing.KindBlock:
		return lang.T("決まった使用量までは定額で、超えた分だけ1 kWhごとにお支払いいただきます。")
	case billing.KindThreeBand:
		return lang.T("毎日、午後（13〜18時）、朝・晩（8〜13時と18〜22時）、夜間（22〜8時）で単価が変わります。")
	case billing.KindSeason:
		return lang.T("冬期（11月〜2月）とそれ以外で、基本料金と単価が変わります。")
	case billing.KindDayNight:
		return lang.T("昼間（8〜22時）と夜間で単価が変わります。日曜日と祝日などの休日は、終日夜間の単価です。")
	case billing.KindWeekend:
		return lang.T("土曜日・日曜日・祝日などの休日と、平日で単価が変わります。")
	case billing.KindStandby:
		return lang.T("自家発電設備が止まったときの電気です。届け出た定期検査・補修の日は単価が下がります。")
	case billing.KindReserve:
		return lang.T("常時供給が止まったときの予備です。電力量料金は、常時供給のプランの単価で計算します。")
	case billing.KindSnow:
		return lang.T("融雪設備用です。最低使用期間の3か月は使用がなくても基本料金がかかり、それ以外の月は使用がなければかかりません。")
	default:
		return lang.T("時間帯や使用量にかかわらず、単価は1つです。")
	}
}

// PriceRow is one row of a plan's price table.
type PriceRow struct{ Item, Per, Price lang.Text }

// Prices lists a version's prices.
func Prices(p *billing.Plan, v *billing.Version) []PriceRow {
	var rows []PriceRow
	for _, rate := range p.BasicRates() {
		per := lang.F("1 %s・1か月", p.Unit)
		switch {
		case rate == billing.RatePer10A:
			per = lang.T("10 A・1か月")
		case rate == billing.RateFirst10:
			per = lang.T("1か月")
		case p.Kind == billing.KindThreeBand:
			per = lang.T("10 kVAを超える1 kVA・1か月")
		}
		rows = append(rows, PriceRow{qualified(lang.T("基本料金"), Rate(rate)), per, Price(v.Basic[rate])})
	}
	var above int64
	for i, rate := range p.EnergyRates() {
		row := PriceRow{energyTitle(rate), lang.T("1 kWh"), Price(v.Energy[rate])}
		if len(v.Widths) > 0 {
			upTo := int64(0)
			if i < len(v.Widths) {
				upTo = above + v.Widths[i]
			}
			row.Item, above = qualified(energyTitle(billing.RateAll), kwhRange(above, upTo)), upTo
		}
		if rate == billing.RateBlock {
			row.Per = lang.T("1か月")
		}
		rows = append(rows, row)
	}
	if !v.Discount.IsZero() {
		rows = append(rows, PriceRow{lang.T("プラン割引"), lang.T("1か月"), Price(v.Discount.Neg())})
	}
	return rows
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

// DueRule says when bills fall due under a set of terms.
func DueRule(t billing.Terms) lang.Text {
	rule := lang.T("料金月の翌月末日です。")
	if days := t.DaysToPay(); days > 0 {
		rule = lang.F("請求日の翌日から数えて%d日目です。", days)
	}
	return lang.Sentences(rule, lang.T("金融機関の休業日にあたるときは、翌営業日になります。"))
}

// PriceError says why a bill cannot be priced, and what would cure it.
func PriceError(e *billing.PriceError) lang.Text {
	switch e.Cause {
	case billing.CauseReadings:
		return lang.F("30分値が%sコマ欠けています（最初は%s %s）。検針値を取り込むか、お客さまと協議した値を登録してください。",
			Int(e.Gap.Count), FileDate(e.Gap.Day), billing.SlotTime(e.Gap.Slot))
	case billing.CausePrices:
		return lang.F("%sの%sの単価がありません。単価を取り込むか入力してください。",
			fileMonth(e.Month), lang.Given(Class(e.Class).JA, string(e.Class)))
	case billing.CausePowerFactor:
		return lang.F("%sの力率がありません。力率を取り込んでください。",
			fileMonth(e.Month))
	case billing.CauseNoVersion:
		return lang.F("プラン %s には%sの単価がありません。料金表に、その日を含む版を追加してください。",
			e.Plan, FileDate(e.Day))
	default:
		return lang.F("契約内容から料金を計算できません（%s）。", e.Error())
	}
}

// AccountType names a bank account's type by its 全銀 code.
func AccountType(code string) lang.Text {
	if code == "2" {
		return lang.T("当座")
	}
	return lang.T("普通")
}

// Channel names how a contract was sold.
func Channel(c billing.Channel) lang.Text {
	switch c {
	case billing.ChannelDoor:
		return lang.T("訪問販売")
	case billing.ChannelTelephone:
		return lang.T("電話勧誘販売")
	case billing.ChannelPaper:
		return lang.T("申込書")
	case billing.ChannelWeb:
		return lang.T("Web")
	}
	return lang.T("担当者による受付")
}
