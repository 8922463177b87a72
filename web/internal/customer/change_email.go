package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type emailForm struct {
	Email string `form:"email" validate:"required,email"`
}

func changeEmail(c *page.Context) error {
	const mostAttempts = 20
	var in emailForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("メールアドレスの変更"),
			Answers: &in,
			Fields:  []*form.Field{form.Email(&in.Email)},
			Check:   func() error { return c.Throttle("email", mostAttempts) },
		},
		Lead:   lang.T("新しいアドレスに届くリンクを開くと、変更されます。"),
		Back:   view.AccountLink,
		Button: lang.T("確認メールを送る"),
		Act: func(op *usecase.Op) (form.Done, error) {
			done := form.To(view.AccountLink.Href, lang.T("新しいアドレスに、確認メールを送りました。"))
			return done, auth.RequestEmailChange(op, in.Email)
		},
	}.Run(c)
}
