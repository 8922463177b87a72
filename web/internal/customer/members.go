package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/views/accountview"
	view "mypage/views/customer"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type invitationForm struct {
	Email  string `form:"email" validate:"required,email"`
	Access string `form:"access" validate:"required"`
}

func inviteMember(c *page.Context) error {
	const mostInvitations = 30
	in := invitationForm{Access: auth.AccessRead}
	levels := form.Each([]string{auth.AccessRead, auth.AccessFull}, accountview.Access)
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("家族や同僚の招待"),
			Answers: &in,
			Fields: []*form.Field{
				form.Email(&in.Email).Completes("off"),
				form.One(&in.Access, lang.T("権限"), levels...),
			},
			Check: func() error { return c.Throttle("invite", mostInvitations) },
		},
		Back:   view.AccountLink,
		Button: lang.T("招待する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			done := form.To(view.AccountLink.Href, lang.T("招待のメールを送りました。"))
			return done, auth.Invite(op, in.Email, in.Access)
		},
	}.Run(c)
}

func removeMember(c *page.Context) error {
	return c.Act(view.AccountLink.Href, lang.T("削除しました。"), func(op *usecase.Op) error {
		return auth.RemoveMember(op, c.Posted("email"))
	})
}
