package signin

import (
	"errors"
	"time"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// answerTime is how long a request for a link takes, whether or not there is an account to mail.
const answerTime = 200 * time.Millisecond

func forgot(c *page.Context) error {
	var email string
	return form.Direct{Lead: lang.T("パスワードを設定するリンクを、メールでお送りします。"),
		Back: ui.To(c.Realm.Prefix()+"/login", lang.T("ログイン")), Button: lang.T("リンクを送る"),
		Step: form.Step{Title: lang.T("mailed link page|パスワードの設定"), Fields: []*form.Field{form.Email(&email)}},
		Do: func() (form.Done, error) {
			defer func(floor <-chan time.Time) { <-floor }(time.After(answerTime))
			err := c.Throttle("reset", 20, auth.Limit{Key: []string{"reset of", email}, Attempts: 5})
			if err == nil {
				err = c.Write(func(op *usecase.Op) error { return auth.RequestReset(op, c.Realm, email) })
			}
			return form.To(c.Realm.Prefix()+"/login", lang.T("そのアドレスが登録されていれば、メールをお送りしました。")), err
		}}.Run(c)
}

// choosePassword is the page behind a mailed link. With ask unset, the link's owner has a password already.
func choosePassword(c *page.Context, title lang.Text, email string, ask bool, act func(op *usecase.Op, hash string) error) error {
	var password, hash string
	return form.Direct{Lead: lang.Same(email), Button: lang.T("設定する"),
		Step: form.Step{Title: title, Fields: []*form.Field{form.NewPassword(&password).When(ask)}, Check: func() (err error) {
			if ask {
				hash, err = auth.Hash(password), auth.CheckPassword(password, email, c.App.Settings.Retailer.Brand)
			}
			return err
		}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(c.Realm.Prefix()+"/login", lang.T("設定しました。ログインしてください。")), act(op, hash)
		}}.Run(c)
}

func reset(c *page.Context) error {
	link, err := auth.Link(c.Op, c.Param("token"), auth.PurposeReset)
	if err != nil {
		return err
	}
	return choosePassword(c, lang.T("パスワードの設定"), link.Email, true,
		func(op *usecase.Op, hash string) error { return auth.Reset(op, c.Param("token"), hash) })
}

func activate(c *page.Context) error {
	link, linkErr := auth.Link(c.Op, c.Param("token"), auth.PurposeInvite)
	_, known, err := db.Optional(c.Op.Q.UserByEmail(c.Op, string(auth.Customers), link.Email))
	if err := errors.Join(linkErr, err); err != nil {
		return err
	}
	return choosePassword(c, lang.T("マイページの利用開始"), link.Email, !known,
		func(op *usecase.Op, hash string) error { return auth.Accept(op, c.Param("token"), hash) })
}

// confirmEmail waits for a button, as mail scanners open links by themselves.
func confirmEmail(c *page.Context) error {
	link, err := auth.Link(c.Op, c.Param("token"), auth.PurposeEmail)
	if err != nil {
		return err
	}
	return form.Direct{Step: form.Step{Title: lang.T("mailed link page|メールアドレスの確認")}, Lead: lang.Same(link.Email), Button: lang.T("このアドレスに変更する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To("/login", lang.T("メールアドレスを変更しました。")), auth.ConfirmEmail(op, c.Param("token"))
		}}.Run(c)
}
