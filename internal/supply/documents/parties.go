package documents

import (
	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
)

func contact(p settings.Party) string { return p.Phone + "（" + p.Hours + "）" }

// noSale is the channel of a document that is not about a sale.
const noSale billing.Channel = ""

// parties names the retailer and a plan's intermediary. A solicited sale must name their representatives too.
func parties(op *usecase.Op, plan *billing.Plan, channel billing.Channel) []Section {
	s := &op.App.Settings
	retailer := Section{
		Heading: "小売電気事業者",
		Rows: []Row{
			Is("名称", s.Retailer.Name),
			Is("登録番号", s.Retailer.Registration),
			Is("所在地", s.Retailer.Address),
			Is("お問い合わせ", contact(s.Retailer.Party)+"。マイページではいつでも受け付けます。"),
		},
	}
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
	intermediary := words(
		"取次業者",
		"契約の相手方は取次業者で、この書面では「当社」といいます。電気は、上の小売電気事業者が供給します。",
	)
	intermediary.Rows = []Row{Is("名称", agent.Name), Is("所在地", agent.Address), Is("お問い合わせ", contact(agent))}
	if channel.IsSolicited() {
		intermediary.Rows = append(intermediary.Rows, Is("代表者", agent.Representative))
	}
	return []Section{retailer, intermediary}
}

// contractingParty is whom a plan's contracts are made with. With no plan, it is the retailer.
func contractingParty(s *settings.Settings, plan *billing.Plan) settings.Party {
	if plan == nil {
		return s.Retailer.Party
	}
	agent := s.IntermediaryFor(plan)
	if agent.Name == "" {
		return s.Retailer.Party
	}
	return agent
}

// NamesRepresentative reports whether the settings name the representative whom a solicited sale's documents need.
func NamesRepresentative(op *usecase.Op, plan *billing.Plan) bool {
	agent := op.App.Settings.IntermediaryFor(plan)
	if agent.Name != "" {
		return agent.Representative != ""
	}
	return op.App.Settings.Representative() != ""
}

func sale(s Supply) []Section {
	if !s.Channel.IsSolicited() {
		return nil
	}
	section := Section{
		Heading: "販売の方法",
		Rows:    []Row{Is("方法", display.Channel(s.Channel).JA), Is("担当者", s.Salesperson)},
	}
	if s.canCoolOff() {
		section.add(
			"契約書面は、紙でお届けします。電子交付にするのは、お申込みとは別に、お客さまがそのことに同意された場合だけです。",
		)
	}
	return []Section{section}
}
