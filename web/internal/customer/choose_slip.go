package customer

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type slipForm struct {
	Warned bool   `form:"warned" validate:"required"`
	Reason string `form:"reason" validate:"required,max=300"`
}

func chooseSlip(c *page.Context, contract *contracts.Contract) error {
	cost, err := costOfPaying(c, contract, billing.Slip)
	if err != nil {
		return err
	}
	class := contract.PlanOn(c.Op.Today).Class
	button := lang.T("払込票に変更する")
	if class.SlipsNeedAgreement() {
		button = lang.T("払込票を申し込む")
	}
	var in slipForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("払込票でのお支払い"),
			Intro:   view.Cost(cost),
			Answers: &in,
			Fields: []*form.Field{
				form.Tick(&in.Warned, lang.T("プランが変わることを了承します")).When(cost.Fallback != nil),
				fields.SlipReason(&in.Reason, class),
			},
		},
		Lead:   fields.SlipsAreTheException,
		Back:   view.PaymentLink(contract),
		Button: button,
		Act: func(op *usecase.Op) (form.Done, error) {
			choice := payments.SlipChoice{Warned: in.Warned, Reason: in.Reason}
			return form.Received(payments.ChooseSlip(op, contract.ID, choice))
		},
	}.Run(c)
}
