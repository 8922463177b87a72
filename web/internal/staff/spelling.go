package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type spellingForm struct {
	Name           string `form:"name" validate:"required,max=100"`
	Kana           string `form:"kana" validate:"omitempty,kana"`
	Representative string `form:"representative" validate:"omitempty,max=100"`
	Reason         string `form:"reason" validate:"required,max=500"`
}

func (in *spellingForm) names() customers.Names {
	return customers.Names{Name: in.Name, Kana: in.Kana, Representative: in.Representative}
}

func mendSpelling(c *page.Context) error {
	was := customers.NamesOf(c.Customer)
	in := spellingForm{Name: was.Name, Kana: was.Kana, Representative: was.Representative}
	return accountJourney{
		Title:   lang.T("表記の訂正"),
		Lead:    lang.T("同じ方の、書き方の誤りだけを直します。名義が変わるときは、代理で「名義変更・承継」を申し込んでください。"),
		Answers: &in,
		Fields: []*form.Field{
			form.Text(&in.Name, lang.T("お名前")),
			form.Kana(&in.Kana),
			form.Text(&in.Representative, lang.T("代表者名")).When(c.Customer.Company),
			askReason(&in.Reason).Hint(lang.T("正しい表記を、何で確かめたか。")),
		},
		Act:    func(op *usecase.Op) error { return customers.MendSpelling(op, in.names(), in.Reason) },
		Review: func() (ui.Node, error) { return view.SpellingReview(was, in.names()), nil },
	}.Run(c)
}
