package signin

import (
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type confirmIdentityForm struct {
	Password string `form:"password" validate:"required,max=1000"`
}

func confirmIdentity(c *page.Context) error {
	var in confirmIdentityForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("ご本人の確認"),
			Answers: &in,
			Fields:  []*form.Field{form.Password(&in.Password, lang.T("パスワード"))},
		},
		Lead:   lang.T("大切なお手続きの前に、パスワードをもう一度入力してください。"),
		Button: lang.T("確認する"),
		Do: func() (form.Done, error) {
			token, err := c.Session.Reauthenticate(c.Op, c.App, in.Password)
			if err != nil {
				return form.Done{}, err
			}
			c.KeepSession(token)
			return form.Done{To: onward(c)}, nil
		},
	}.Run(c)
}
