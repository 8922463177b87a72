package signin

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func reset(c *page.Context) error {
	link, err := auth.Link(c.Op, c.Param("token"), auth.PurposeReset)
	if err != nil {
		return err
	}
	return passwordPage{title: lang.T("パスワードの設定"), email: link.Email, use: auth.Reset}.run(c)
}

func activate(c *page.Context) error {
	invitation, err := auth.OpenInvitation(c.Op, c.Param("token"))
	if err != nil {
		return err
	}
	return passwordPage{
		title:       lang.T("マイページの利用開始"),
		email:       invitation.Email,
		hasPassword: invitation.HasSignIn,
		use:         auth.Accept,
	}.run(c)
}

// passwordPage is the page behind a mailed link.
type passwordPage struct {
	title lang.Text
	email string
	// hasPassword says that the link's owner signs in already, and so is asked for none.
	hasPassword bool
	use         func(op *usecase.Op, token, hash string) error
}

type newPasswordForm struct {
	Password string `form:"password" validate:"required,max=1000"`
}

func (p passwordPage) run(c *page.Context) error {
	var in newPasswordForm
	var hash string
	step := form.Step{Title: p.title}
	if !p.hasPassword {
		step.Answers = &in
		step.Fields = []*form.Field{form.NewPassword(&in.Password)}
		// Hashing is slow, so it is done before the transaction.
		step.Check = func() error {
			if err := auth.CheckPassword(in.Password, p.email, c.App.Settings.Retailer.Brand); err != nil {
				return err
			}
			hash = auth.Hash(in.Password)
			return nil
		}
	}
	return form.Direct{
		Step:   step,
		Lead:   lang.Same(p.email),
		Button: lang.T("設定する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(signInPath(c), lang.T("設定しました。ログインしてください。")), p.use(op, c.Param("token"), hash)
		},
	}.Run(c)
}
