package signin

import (
	"net/url"
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	view "mypage/views/signin"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type codeForm struct {
	Code string `form:"code" validate:"required,max=40"`
}

func (in *codeForm) field() *form.Field {
	return form.Text(&in.Code, lang.T("コード")).Completes("one-time-code")
}

func secondFactor(c *page.Context) error {
	factors, err := c.Session.SecondFactors(c.Op)
	if err != nil {
		return err
	}
	if !c.Session.Pending {
		return c.Redirect(onward(c))
	}
	if len(factors) == 0 {
		return c.Render(view.ChooseFactor(c.Realm))
	}
	passkey, err := passkeySignIn(c, factors)
	if err != nil {
		return err
	}
	var in codeForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("2段階認証"),
			Intro:   passkey,
			Answers: &in,
			Fields:  []*form.Field{in.field().Hint(lang.T("認証アプリの6桁のコード、または回復コード。"))},
		},
		Button: lang.T("確認する"),
		Do: func() (form.Done, error) {
			token, err := c.Session.GiveCode(c.Op, c.App, in.Code)
			if err != nil {
				return form.Done{}, err
			}
			c.KeepSession(token)
			return form.Done{To: onward(c)}, nil
		},
	}.Run(c)
}

// passkeySignIn is the button for someone who has a passkey.
func passkeySignIn(c *page.Context, factors []auth.SecondFactor) (ui.Node, error) {
	if !slices.ContainsFunc(factors, func(f auth.SecondFactor) bool { return f.IsPasskey }) {
		return nil, nil
	}
	passkeys, err := c.Session.Passkeys(c.Op)
	if err != nil {
		return nil, err
	}
	challenge, err := passkeys.BeginSignIn()
	if err != nil {
		return nil, err
	}
	return ui.Passkey(ui.PasskeyData{
		Action:   c.Realm.Prefix() + "/second-factor/passkey?next=" + url.QueryEscape(onward(c)),
		Ceremony: ui.UsePasskey,
		Options:  challenge.Options,
		State:    challenge.State,
		Label:    lang.T("パスキーで確認する"),
	}), nil
}

func signInWithPasskey(c *page.Context) error {
	var token string
	err := c.Write(func(op *usecase.Op) error {
		passkeys, err := c.Session.Passkeys(op)
		if err != nil {
			return err
		}
		token, err = passkeys.SignIn(c.Posted("state"), c.Posted("answer"))
		return err
	})
	if err != nil {
		return err
	}
	c.KeepSession(token)
	return c.Redirect(onward(c))
}
