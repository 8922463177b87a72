package receivables

import (
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// KindOneOff is the kind of a bill that carries only one-off charges, or a shortfall.
const KindOneOff = "one_off"

// Title names a bill.
func Title(bill db.Bill) lang.Text {
	if bill.Kind == KindOneOff {
		return lang.F("%sの個別のご請求", display.Month(bill.Month))
	}
	return lang.F("%sのご請求", display.BillMonth(bill.Month))
}

// Words says how much goes, how and when.
func (s Step) Words() lang.Text {
	yen := display.Yen(s.Yen)
	day := display.LongDate(s.On)
	switch {
	case s.Way == AtBank:
		return lang.F("%sを、%sに口座から引き落とします。", yen, day)
	case s.Way == ByDebit:
		return lang.F(
			"%sを、口座振替でお支払いいただきます（支払期日は%s）。振替日は、事前にお知らせします。",
			yen, day,
		)
	case s.Way == ByCard:
		return lang.F("%sを、%sにカードへ請求します。", yen, day)
	case s.Way == WithNextCharge:
		return lang.F("%sは、カードに請求できる最低額に満たないため、次のご請求とまとめて請求します。遅れの扱いにはなりません。", yen)
	case s.Way == OnceRegistered:
		return lang.F(
			"%s（支払期日は%s）は、お支払い方法の確認がすみしだいご案内します。それまで、遅れの扱いにはなりません。",
			yen, day,
		)
	case s.Way == ToPartner:
		return lang.F("%sは、%sの案内にしたがってお支払いください。", yen, s.Partner)
	case s.Late:
		return lang.F("%sは、支払期日（%s）を過ぎています。払込票でお支払いください。", yen, display.Date(s.On))
	}
	return lang.F("%sを、%sまでに払込票でお支払いください。", yen, day)
}

// Sentences says all of a position, a sentence to a step.
func (p Position) Sentences() (all []lang.Text) {
	switch {
	case p.NeedsHolder:
		all = append(all, lang.T(
			"カード会社が本人認証を求めています。マイページのご請求から、カードでお支払いください。払込票も使えます。",
		))
	case p.Failed && p.Has(BySlip):
		all = append(all, lang.T("口座振替・カードでのお支払いができませんでした。"))
	}
	for _, step := range p.Steps {
		all = append(all, step.Words())
	}
	if p.ComesBack > 0 {
		all = append(all, lang.F(
			"%sは、お支払いが要らなくなった分です。振替のあとで戻り、ほかのご請求に充てるか、返金します。",
			display.Yen(p.ComesBack),
		))
	}
	if p.Recovers > 0 {
		all = append(all, lang.F(
			"%sは、振替の依頼のあとで免除した分です。振替を止められなかったときは、その請求のお支払いとしてお受けします。",
			display.Yen(p.Recovers),
		))
	}
	return all
}

// Words is Sentences as one paragraph.
func (p Position) Words() lang.Text {
	if len(p.Steps) == 0 {
		return lang.T("お支払いいただくものは、ありません。")
	}
	words := lang.Sentences(p.Sentences()...)
	if len(p.Steps) > 1 {
		return lang.Sentences(lang.F("お支払いは、あわせて%sです。", display.Yen(p.Yen())), words)
	}
	return words
}

// Sentences says all of an account, with what waits for its next bill.
func (a Account) Sentences() []lang.Text {
	all := a.Position.Sentences()
	if a.Shortfall > 0 {
		all = append(all, lang.F(
			"%sは、お支払いの取消などで生じた不足額です。次のご請求とあわせてお支払いいただきます。",
			display.Yen(a.Shortfall),
		))
	}
	if a.Credit > 0 {
		all = append(all, lang.F(
			"%sをお預かりしています。返金を受け取れます。それまでにご請求があれば、そちらに充てます。",
			display.Yen(a.Credit),
		))
	}
	if a.Refunding > 0 {
		all = append(all, lang.F(
			"%sの返金は、これからお振込みします。",
			display.Yen(a.Refunding),
		))
	}
	return all
}
