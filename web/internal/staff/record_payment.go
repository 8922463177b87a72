package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type recordPaymentForm struct {
	Amount    int64        `form:"amount" validate:"required,yen"`
	PaidOn    billing.Date `form:"paid_on" validate:"required"`
	Reference string       `form:"reference" validate:"omitempty,max=200"`
	Payer     string       `form:"payer" validate:"omitempty,max=200"`
}

func recordPayment(c *page.Context) error {
	in := recordPaymentForm{PaidOn: c.Op.Today}
	step := form.Step{
		Answers: &in,
		Fields: []*form.Field{
			form.Yen(&in.Amount, lang.T("金額")),
			form.Date(&in.PaidOn, lang.T("money page|入金日")),
			form.Text(&in.Reference, lang.T("請求番号かお客さま番号")),
			form.Text(&in.Payer, lang.T("振込人")),
		},
	}
	var placed payments.Placement
	return form.Journey{
		Title:  lang.T("入金の記録"),
		Back:   view.MoneyLink,
		Steps:  []form.Builder{form.Fixed(step)},
		Review: func() (ui.Node, error) { return view.PaymentPlacement(placed), nil },
		Button: lang.T("money page|入金を記録する"),
		Act: returningTo(view.MoneyLink, func(op *usecase.Op) (err error) {
			placed, err = payments.RecordByHand(op, payments.Incoming{
				Amount:    in.Amount,
				PaidOn:    in.PaidOn,
				Reference: in.Reference,
				Payer:     in.Payer,
			})
			return err
		}),
	}.Run(c)
}
