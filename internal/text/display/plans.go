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

// Band names a time band, including a plan's only one.
func Band(r billing.Rate) lang.Text {
	if r == billing.RateAll {
		return lang.T("使用量")
	}
	return Rate(r)
}
