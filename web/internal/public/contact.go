package public

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type contactForm struct {
	Name  string `form:"name" validate:"required,max=100"`
	Email string `form:"email" validate:"required,email"`
	Topic string `form:"topic" validate:"required,max=100"`
	Words string `form:"words" validate:"required,max=4000"`
}

func contact(c *page.Context) error {
	if hasOwnForms(c) {
		return c.Redirect("/enquiry")
	}
	coolingOff := ui.To("/cooling-off", lang.T("クーリング・オフの通知はこちら")).
		With(lang.T("ログインは要りません。送った時点で効力が生じます。"))
	var in contactForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("お問い合わせ"),
			Intro:   ui.Menu(coolingOff),
			Answers: &in,
			Fields: []*form.Field{
				form.Text(&in.Name, lang.T("お名前")).Completes("name"),
				form.Email(&in.Email),
				form.Text(&in.Topic, lang.T("件名")),
				form.Prose(&in.Words, lang.T("内容")),
			},
			Check: func() error { return limitMail(c, "contact", in.Email) },
		},
		Button: lang.T("送る"),
		Act: func(op *usecase.Op) (form.Done, error) {
			return receipt(c)(requests.Enquire(op, in.Name, in.Email, in.Topic, in.Words))
		},
	}.Run(c)
}
