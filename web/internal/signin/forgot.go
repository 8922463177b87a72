package signin

import (
	"time"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// answerTime is how long a request for a link takes, whether or not there is an account to mail.
const answerTime = 200 * time.Millisecond

type forgotForm struct {
	Email string `form:"email" validate:"required,email"`
}

func forgot(c *page.Context) error {
	var in forgotForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("mailed link page|パスワードの設定"),
			Answers: &in,
			Fields:  []*form.Field{form.Email(&in.Email)},
		},
		Lead:   lang.T("パスワードを設定するリンクを、メールでお送りします。"),
		Back:   ui.To(signInPath(c), lang.T("ログイン")),
		Button: lang.T("リンクを送る"),
		Do: func() (form.Done, error) {
			flash := lang.T("そのアドレスが登録されていれば、メールをお送りしました。")
			return form.To(signInPath(c), flash), mailResetLink(c, in.Email)
		},
	}.Run(c)
}

func mailResetLink(c *page.Context, email string) error {
	const fromOneSender, toOneAddress = 20, 5
	earliest := time.After(answerTime)
	defer func() { <-earliest }()

	perAddress := auth.Limit{Key: []string{"reset of", email}, Attempts: toOneAddress}
	if err := c.Throttle("reset", fromOneSender, perAddress); err != nil {
		return err
	}
	return c.Write(func(op *usecase.Op) error { return auth.RequestReset(op, c.Realm, email) })
}
