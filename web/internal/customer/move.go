package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/places"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

func move(c *page.Context, contract *contracts.Contract) error {
	a, now := shared.NewApplication(c), contract.On(c.Op.Today)
	a.Moving, a.Payment, a.Paper = true, now.Payment, now.Paper
	a.StartFrom(now.Service)
	postGoesElsewhere := c.Customer.Address != "" && !places.SameAddress(c.Customer.Address, contract.Address)
	m := applications.Moving{From: contract.ID, KeepPost: postGoesElsewhere}
	leaving := func() *form.Step {
		return &form.Step{Name: "leaving", Title: lang.T("いまの場所"), Fields: []*form.Field{
			endDayField(&m.LeavingOn),
			form.Tick("keep_post", lang.T("郵便の送り先は変えない"), &m.KeepPost).Optional().
				Hint(lang.T("チェックがなければ、この日から引越し先にお送りします。")),
		}}
	}
	var made *requests.Request
	return form.Journey{
		Title:  lang.T("moving form|お引越し"),
		Lead:   lang.T("いまの場所の終了と、引越し先のお申込みを、一度にすませます。"),
		Back:   backTo(contract),
		Button: lang.T("終了と新しい契約を申し込む"),
		Steps:  append([]func() *form.Step{leaving}, a.Steps()...),
		Review: func() ui.Node { return ui.Nodes{oldAddressOutcome(made), a.Review()} },
		Act: func(op *usecase.Op) (done form.Done, err error) {
			m.Form = a.Form
			made, err = applications.Move(op, m)
			return form.Received(made, err)
		},
	}.Run(c)
}

func oldAddressOutcome(move *requests.Request) ui.Node {
	if move == nil {
		return nil
	}
	var facts []ui.Fact
	for _, fact := range applications.OldAddressFacts(move) {
		facts = append(facts, ui.Is(fact.Label, fact.Value))
	}
	return ui.Card(lang.T("お手続きの結果"), ui.Facts(facts...))
}
