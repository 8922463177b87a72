package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type matchPaymentForm struct {
	Number       string `form:"number" validate:"required,max=40"`
	EvenIfAtBank bool   `form:"at_bank"`
}

func matchPayment(c *page.Context) error {
	payment, err := payments.ArrivalByID(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	title := lang.T("入金を消し込む")
	var in matchPaymentForm
	return form.Direct{
		Step: form.Step{
			Title:   title,
			Answers: &in,
			Fields: []*form.Field{
				form.Text(&in.Number, lang.T("請求番号かお客さま番号")),
				form.Tick(&in.EvenIfAtBank, lang.T("口座振替を依頼済みでも進める")),
			},
		},
		Lead:   arrivalWords(payment),
		Back:   view.MoneyLink,
		Button: title,
		Act: returningTo(view.MoneyLink, func(op *usecase.Op) error {
			return payments.MatchByHand(op, payments.HandMatch{
				PaymentID:    payment.ID,
				Number:       in.Number,
				EvenIfAtBank: in.EvenIfAtBank,
			})
		}),
	}.Run(c)
}

func arrivalWords(payment payments.Arrival) lang.Text {
	return lang.List(display.Date(payment.PaidOn), display.Yen(payment.Yen), lang.Same(payment.Payer))
}
