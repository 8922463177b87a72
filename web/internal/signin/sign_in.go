package signin

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	view "mypage/views/signin"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type signInForm struct {
	Email    string `form:"email" validate:"required,stored_email"`
	Password string `form:"password" validate:"required,max=1000"`
}

func signIn(c *page.Context) error {
	var in signInForm
	d := form.Direct{
		Step: form.Step{
			Title:   lang.T("ログイン"),
			Outro:   view.OtherWaysIn(c.Realm),
			Answers: &in,
			Fields: []*form.Field{
				form.SignInName(&in.Email).Unmarked(),
				form.Password(&in.Password, lang.T("パスワード")).Unmarked(),
			},
		},
		Button: lang.T("ログイン"),
		Do: func() (form.Done, error) {
			ticket, err := auth.SignIn(c.Op, c.App, c.Realm, in.Email, in.Password, c.Client())
			if err != nil {
				return form.Done{}, err
			}
			c.KeepTicket(c.Realm, ticket)
			return form.Done{To: onward(c)}, nil
		},
	}
	if c.Realm == auth.Customers {
		d.Lead = lang.T("ご請求、使用量、ご契約のお手続きは、こちらからどうぞ。")
	}
	return d.Run(c)
}

func signOut(c *page.Context) error {
	c.KeepSession("")
	return c.Act(signInPath(c), lang.T("ログアウトしました。"), c.Session.End)
}

func switchAccount(c *page.Context) error {
	return c.Act("/", lang.T("お客さま番号を切り替えました。"), func(op *usecase.Op) error {
		return c.Session.Switch(op, c.ID("id"))
	})
}

func signInPath(c *page.Context) string { return c.Realm.Prefix() + "/login" }

// onward is where the user was heading before they were asked who they are.
func onward(c *page.Context) string { return c.Next(c.Realm.Home()) }
