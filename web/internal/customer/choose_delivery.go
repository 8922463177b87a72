package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type deliveryForm struct {
	ByPost bool `form:"by_post" validate:"required"`
}

var deliveryOptions = []form.Option[bool]{
	{Value: false, Label: lang.T("メールとマイページで受け取ることに同意する")},
	{Value: true, Label: lang.T("account page|郵送")},
}

func chooseDelivery(c *page.Context) error {
	in := deliveryForm{ByPost: c.Customer.ByPost}
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("account page|書面のお届け"),
			Answers: &in,
			Fields:  []*form.Field{form.One(&in.ByPost, lang.T("お届けの方法"), deliveryOptions...)},
		},
		Lead: lang.T(
			"契約書面や、更新・変更・解約の予告などの大切なお知らせです。郵送は無料です。メールが届かないときも、郵送します。",
		),
		Back:   view.AccountLink,
		Button: lang.T("account page|変更する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			done := form.To(view.AccountLink.Href, lang.T("お届けの方法を変更しました。"))
			return done, customers.ChoosePost(op, in.ByPost)
		},
	}.Run(c)
}
