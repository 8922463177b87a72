package documents

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
)

func contact(p settings.Party) string { return p.Phone + "（" + p.Hours + "）" }

// parties names the retailer and a plan's intermediary. A solicited sale must name their representatives too.
func parties(op *usecase.Op, plan *billing.Plan, channel billing.Channel) []Section {
	s := &op.App.Settings
	retailer := Section{Heading: "小売電気事業者", Rows: []Row{
		Is("名称", s.Retailer.Name),
		Is("登録番号", s.Retailer.Registration),
		Is("所在地", s.Retailer.Address),
		Is("お問い合わせ", contact(s.Retailer.Party)+"。マイページではいつでも受け付けます。"),
	}}
	if channel.IsSolicited() {
		retailer.Rows = append(retailer.Rows, Is("代表者", s.Representative()))
	}
	if plan == nil {
		return []Section{retailer}
	}
	agent := s.IntermediaryFor(plan)
	if agent.Name == "" {
		retailer.add("契約の相手方は、この小売電気事業者です。この書面では「当社」といいます。")
		return []Section{retailer}
	}
	intermediary := words("取次業者", "契約の相手方は取次業者で、この書面では「当社」といいます。電気は、上の小売電気事業者が供給します。")
	intermediary.Rows = []Row{Is("名称", agent.Name), Is("所在地", agent.Address), Is("お問い合わせ", contact(agent))}
	if channel.IsSolicited() {
		intermediary.Rows = append(intermediary.Rows, Is("代表者", agent.Representative))
	}
	return []Section{retailer, intermediary}
}

// NamesRepresentative reports whether the settings name the representative whom a solicited sale's documents need.
func NamesRepresentative(op *usecase.Op, plan *billing.Plan) bool {
	if agent := op.App.Settings.IntermediaryFor(plan); agent.Name != "" {
		return agent.Representative != ""
	}
	return op.App.Settings.Representative() != ""
}

func sale(s Supply) []Section {
	if !s.Channel.IsSolicited() {
		return nil
	}
	section := Section{Heading: "販売の方法", Rows: []Row{Is("方法", display.Channel(s.Channel).JA), Is("担当者", s.Salesperson)}}
	if s.canCoolOff() {
		section.add("契約書面は、紙でお届けします。電子交付にするのは、お申込みとは別に、お客さまがそのことに同意された場合だけです。")
	}
	return []Section{section}
}

// CoolingOffRight is the notice of the right to cool off. With no plan, it is for any contract.
func CoolingOffRight(op *usecase.Op, plan *billing.Plan) Section {
	to := op.App.Settings.Retailer.Party
	if plan != nil && op.App.Settings.IntermediaryFor(plan).Name != "" {
		to = op.App.Settings.IntermediaryFor(plan)
	}
	const days = billing.CoolingOffDays
	return Section{Heading: "クーリング・オフのお知らせ", Legal: true, Paragraphs: []string{
		fmt.Sprintf("訪問販売や電話勧誘販売で低圧の電気をお申し込みの場合は、書面を受け取った日を1日目として%d日の間、理由を問わず、申込みの撤回や契約の解除ができます。この書面をよくお読みください。", days),
		"マイページのフォーム（ログインは要りません）、はがき、手紙などでお知らせください。効力は、送った時に生じます。郵便は、期間内の消印があれば有効です。",
		fmt.Sprintf("事実と違う説明や威迫のために期間内にできなかったときは、あらためて書面で説明を受けた日から%d日の間、行うことができます。", days),
		"違約金や損害賠償はかかりません。お使いになった電気の料金もいただかず、お支払い済みのお金は全額お返しします。",
		"お渡しした商品の引取りや、権利の返還にかかる費用は、当社が負担します。工事をしていれば、ご希望により無償で元に戻します。",
		"電気を使い続けるには、ほかの小売電気事業者との契約が必要です。",
		"送り先：" + to.Address + " " + to.Name,
	}}
}
