package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type paperForm struct {
	Paper bool `form:"paper" validate:"required"`
}

var paperOptions = []form.Option[bool]{
	{Value: true, Label: lang.T("受け取る")},
	{Value: false, Label: lang.T("受け取らない")},
}

func choosePaper(c *page.Context, contract *contracts.Contract) error {
	in := paperForm{Paper: !contract.On(c.Op.Today).Paper}
	var costNote ui.Node
	return form.Journey{
		Title: lang.T("紙の請求書"),
		Back:  view.PaymentLink(contract),
		Steps: []form.Builder{form.Fixed(form.Step{
			Answers: &in,
			Fields:  []*form.Field{form.One(&in.Paper, lang.T("紙の請求書"), paperOptions...)},
		})},
		Review: func() (ui.Node, error) { return costNote, nil },
		Button: lang.T("payments page|変更する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			cost, err := payments.CostOfPaper(op, contract, in.Paper)
			if err != nil {
				return form.Done{}, err
			}
			costNote = view.Cost(cost)
			return form.Received(payments.SetPaper(op, contract.ID, in.Paper))
		},
	}.Run(c)
}
