package documents

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/text/display"
	"mypage/lang"
)

const formation = "契約は、お申込みを当社が承諾したときに成立します。"

// Term says how long a contract runs.
func Term(s Supply) lang.Text {
	if s.Plan.Temporary {
		return lang.F(
			"契約期間は%sまでです。1回につき1年未満で、延長をお申し込みいただけます。",
			display.Date(s.EndOn-1),
		)
	}
	lastDay := billing.FiscalYear(s.StartOn).To
	return lang.F(
		"契約期間は%sまでです。どちらからも申出がなければ、1年ごとに同じ条件で更新します。",
		display.Date(lastDay),
	)
}

// Cancelling says how a contract is ended, and at what cost.
func Cancelling(plan *billing.Plan) lang.Text {
	return lang.Sentences(
		lang.T("終了する日を決めて、前日までにマイページからお申し出ください。"),
		firstYearCost(plan))
}

func firstYearCost(plan *billing.Plan) lang.Text {
	excused := lang.T("災害などやむを得ない理由のときは、料金の精算はありません。")
	switch {
	case plan.Temporary:
		return lang.T("解約金はありません。")
	case plan.Class == billing.Low:
		return lang.T("解約金はありません。開始や増設から1年未満で減らす・やめる場合は、一般送配電事業者から請求される工事費の精算額をいただきます。")
	case len(plan.SettleAs) == 0:
		return lang.Sentences(
			lang.T("開始や増加から1年未満で契約電力を減らす・やめる場合は、その分の料金を精算し、工事費の精算額とあわせていただきます。金額は、個別にお知らせします。"),
			excused,
		)
	}
	return lang.Sentences(
		lang.T("協議で決めた契約電力を、開始や増加から1年未満で減らす・やめる場合は、その分を臨時電力の料金で計算し直した差額と、工事費の精算額をいただきます。"),
		excused,
	)
}

// Lock says when a plan can be left for another.
func Lock(plan *billing.Plan) lang.Text {
	rule := lang.T("プランは、当社の承諾のうえ、次の検針日から変更できます。")
	if plan.HeldForTerm() {
		rule = lang.T("プランは、原則として契約期間が終わるまで変更できません。")
	}
	switch {
	case plan.Temporary:
		return lang.T("臨時電力から通常のプランへは、変更できません。新しくお申し込みください。")
	case plan.HeldAfterChange():
		rule = lang.Sentences(rule, lang.T("変更から1年の間も、再び変更することはできません。"))
	case plan.Locked:
		rule = lang.Sentences(
			rule,
			lang.T("他のプランに移ると、1年の間は時間帯別やウイークエンドのプランを選べません。"),
		)
	}
	if plan.Closed {
		rule = lang.Sentences(rule, lang.T("新規の受付を終えたプランのため、他のプランに移ると戻れません。"))
	}
	return rule
}

const changeOfHolder = "契約の変更や、名義の変更・承継（代表者の交代を含みます）には、新しいお申込みと同じく、反社会的勢力に関する表明・確約が必要です。承継した方は、契約上の権利と未払いの債務を引き継ぎます。"

func changing(plan *billing.Plan) Section {
	return words("お客さまからの変更・解約", Lock(plan).JA, changeOfHolder, Cancelling(plan).JA)
}

func termination(terms billing.Terms, grounds []billing.Ground) Section {
	section := words("当社からの解約など", "次の場合は、お知らせしたうえで、当社から契約を終えることがあります。")
	for _, ground := range grounds {
		section.Items = append(section.Items, groundWords(terms, ground))
	}
	return section
}

func groundWords(terms billing.Terms, ground billing.Ground) string {
	switch ground {
	case billing.GroundArrears:
		return arrearsWords(terms)
	case billing.GroundSuspension:
		return "一般送配電事業者に供給を停止され、その定めた期日までに理由を解消されないとき。"
	case billing.GroundLighting:
		return "付帯電灯以外の電灯を使い、警告を受けても改められないとき。"
	case billing.GroundMisuse:
		return "契約と異なる用途や時間に電気を使い、警告を受けても改められないとき。"
	case billing.GroundAttestation:
		return "反社会的勢力に関する表明・確約に反したとき。"
	case billing.GroundAbandoned:
		return "お知らせのないまま転居され、電気を使っていないことが明らかなとき。"
	case billing.GroundNotRenewed:
		return "契約期間が終わる前に、当社から更新しないとお知らせしたとき。"
	case billing.GroundIsland:
		return "ご使用場所が電気事業法の指定区域となり、離島等供給が始まるとき。契約期間は、その前日までです。"
	default:
		return "不正な使用など、そのほか約款に反したとき。"
	}
}

func arrearsWords(terms billing.Terms) string {
	late := "支払期日を過ぎても"
	days := terms.GraceDays()
	if days > 0 {
		late = fmt.Sprintf("支払期日から%d日を過ぎても", days)
	}
	return fmt.Sprintf(
		"料金や、工事費・違約金などのお支払いが、%sないとき。終了したものを含め、お客さまのほかの契約の分も同じです。対象のご請求を示して%d日前までに予告し、そのお支払いがあれば解約しません。",
		late,
		billing.TerminationNoticeDays,
	)
}
