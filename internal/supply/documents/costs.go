package documents

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
	"mypage/lang"
)

func otherCosts(op *usecase.Op, s Supply, on billing.Date) Section {
	section := works(s.Plan.Terms)
	section.Heading = "料金のほかにかかるもの"
	fees := op.Catalog.FeesOn(s.Plan.Class, on)
	const withPaperStatement = true
	if fees.For(billing.Slip, withPaperStatement) > 0 {
		section.Rows = []Row{
			Is("紙の請求書", display.Yen(fees.PaperStatement).JA+"（1か月）"),
			Is("払込票", display.Yen(fees.Slip).JA+"（1か月）"),
		}
		section.add(
			"払込票の手数料は、口座やカードの登録がすんでいないために払込票になる場合も、登録をお願いしたあと2回目のご請求からかかります。当社や金融機関の確認を待つ間は、かかりません。",
		)
	}
	if s.Plan.Terms.BearsInterest() {
		section.add(fmt.Sprintf(
			"支払期日を過ぎたときは、その翌日からお支払いの日まで、年%d%%の延滞利息をいただきます。",
			op.Catalog.InterestPercentOn(on),
		))
	}
	if s.Plan.Class != billing.Low && !s.Service.Measured {
		section.add("契約電力を超えてお使いのときは、超えた分に基本料金の1.5倍の契約超過金がかかります。")
	}
	addPenalty(&section, s)
	return section
}

// addPenalty states the penalty, with the ways of evading charges that bring it on.
func addPenalty(section *Section, s Supply) {
	section.add(fmt.Sprintf(
		"次のことで料金を免れたときは、免れた額の%d倍を違約金としていただきます。",
		billing.Penalty(1),
	))
	for _, evasion := range s.Plan.Evasions(s.Main) {
		item := display.Evasion(evasion).JA
		if s.Plan.Terms.WarnsBefore(evasion) {
			item += "（警告しても改められないとき）"
		}
		section.Items = append(section.Items, item)
	}
}

func works(terms billing.Terms) Section {
	section := words(
		"工事費",
		"一般送配電事業者から工事費を請求されたときは、同じ額を、次のご請求とあわせてご負担いただきます。",
	)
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
	section := Section{
		Heading: "お支払い",
		Rows:    []Row{Is("方法", lang.List(ways...).JA), Is("支払期日", display.DueRule(plan.Terms).JA)},
	}
	switch {
	case !plan.Accepts(billing.Slip):
		section.add(
			"このプランは口座振替かクレジットカードが条件です。払込票をお選びになると、次の検針日から割引のないプランに移ります。",
		)
	case plan.Class.SlipsNeedAgreement():
		section.add("払込票は、特別の事情があり、当社が了承した場合に限ります。その場合は、請求書も紙でお送りします。")
	default:
		section.add(
			"口座振替かクレジットカードが原則です。どちらも使えない事情があるときは、払込票でお支払いいただけます。",
		)
	}
	section.add("引き落としができなかったときは、あらためて登録が済むまで、払込票でのお支払いになります。",
		"毎月の使用量とご請求は、マイページでお知らせします。ご希望により、紙の請求書もお送りします。")
	return section
}
