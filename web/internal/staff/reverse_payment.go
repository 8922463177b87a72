package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func reverseUnmatchedPayment(c *page.Context) error { return reversePayment(c, view.MoneyLink) }

func reverseCustomersPayment(c *page.Context) error { return reversePayment(c, customerLink(c)) }

func reversePayment(c *page.Context, back ui.Link) error {
	payment, err := payments.ArrivalByID(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	title := lang.T("入金を取り消す")
	var in reasonOnlyForm
	return form.Direct{
		Step: form.Step{
			Title:   title,
			Intro:   view.ReversalEffects(),
			Answers: &in,
			Fields:  []*form.Field{askReason(&in.Reason)},
		},
		Lead:   arrivalWords(payment),
		Back:   back,
		Button: title,
		Act:    returningTo(back, func(op *usecase.Op) error { return payments.Reverse(op, payment.ID, in.Reason) }),
	}.Run(c)
}
