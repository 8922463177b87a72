package receivables

import (
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// KindOneOff is the kind of a bill that carries only one-off charges, or a shortfall.
const KindOneOff = "one_off"

// Title names a bill.
func Title(b db.Bill) lang.Text {
	if b.Kind == KindOneOff {
		return lang.F("%sの個別のご請求", "One-off charges, %s", display.Month(b.Month))
	}
	return lang.F("%sのご請求", "%s", display.BillMonth(b.Month))
}

// Words says how much goes, how and when.
func (s Step) Words() lang.Text {
	yen, day := display.Yen(s.Yen), display.LongDate(s.On)
	switch {
	case s.Way == AtBank:
		return lang.F("%sを、%sに口座から引き落とします。", "We will debit %s from your account on %s.", yen, day)
	case s.Way == ByDebit:
		return lang.F("%sを、口座振替でお支払いいただきます（支払期日は%s）。振替日は、事前にお知らせします。",
			"%s is due on %s, by direct debit. We will tell you the day of the debit beforehand.", yen, day)
	case s.Way == ByCard:
		return lang.F("%sを、%sにカードへ請求します。", "We will charge %s to your card on %s.", yen, day)
	case s.Way == OnceRegistered:
		return lang.F("%s（支払期日は%s）は、お支払い方法の確認がすみしだいご案内します。それまで、遅れの扱いにはなりません。",
			"%s is due on %s. We will tell you how it is paid once your way of paying is confirmed. Until then it cannot be late.", yen, day)
	case s.Way == ToPartner:
		return lang.F("%sは、%sの案内にしたがってお支払いください。", "Please pay %s as %s instructs.", yen, s.Partner)
	case s.Late:
		return lang.F("%sは、支払期日（%s）を過ぎています。払込票でお支払いください。",
			"Overdue since %[2]s: %[1]s. Please pay with the slip.", yen, display.Date(s.On))
	}
	return lang.F("%sを、%sまでに払込票でお支払いください。", "Please pay %s with the slip by %s.", yen, day)
}

// Sentences says all of a position, a sentence to a step.
func (p Position) Sentences() (all []lang.Text) {
	if p.Failed && p.Has(BySlip) {
		all = append(all, lang.T("口座振替・カードでのお支払いができませんでした。", "We could not collect it."))
	}
	for _, step := range p.Steps {
		all = append(all, step.Words())
	}
	if p.ComesBack > 0 {
		all = append(all, lang.F("%sは、お支払いが要らなくなった分です。振替のあとで戻り、ほかのご請求に充てるか、返金します。",
			"%s is no longer owed. It comes back after the debit, towards other bills or as a refund.", display.Yen(p.ComesBack)))
	}
	if p.Recovers > 0 {
		all = append(all, lang.F("%sは、振替の依頼のあとで免除した分です。振替を止められなかったときは、その請求のお支払いとしてお受けします。",
			"%s was written off after we asked the bank. If the debit cannot be stopped, it counts as payment of that bill.", display.Yen(p.Recovers)))
	}
	return all
}

// Words is Sentences as one paragraph.
func (p Position) Words() lang.Text {
	if len(p.Steps) == 0 {
		return lang.T("お支払いいただくものは、ありません。", "There is nothing to pay.")
	}
	words := lang.Sentences(p.Sentences()...)
	if len(p.Steps) > 1 {
		return lang.Sentences(lang.F("お支払いは、あわせて%sです。", "You pay %s in all.", display.Yen(p.Yen())), words)
	}
	return words
}

// Sentences says all of an account, with what waits for its next bill.
func (a Account) Sentences() []lang.Text {
	all := a.Position.Sentences()
	if a.Shortfall > 0 {
		all = append(all, lang.F("%sは、お支払いの取消などで生じた不足額です。次のご請求とあわせてお支払いいただきます。",
			"%s is a shortfall, from money that was taken back. It is due with your next bill.", display.Yen(a.Shortfall)))
	}
	if a.Credit > 0 {
		all = append(all, lang.F("%sをお預かりしています。返金を受け取れます。それまでにご請求があれば、そちらに充てます。",
			"You are %s in credit. You can have it refunded; until then, it goes to any new bill.", display.Yen(a.Credit)))
	}
	if a.Refunding > 0 {
		all = append(all, lang.F("%sの返金は、これからお振込みします。", "A refund of %s is still to be sent.", display.Yen(a.Refunding)))
	}
	return all
}
