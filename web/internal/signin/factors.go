package signin

import (
	"bytes"
	"cmp"
	"errors"
	"image/png"
	"net/url"
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

func codeField(to *string) *form.Field {
	return form.Text("code", lang.T("コード"), to, 40).Completes("one-time-code")
}

func secondFactor(c *page.Context) error {
	factors, err := c.Session.Factors(c.Op, auth.FactorTOTP, auth.FactorPasskey)
	at, title := c.Realm.Prefix(), lang.T("2段階認証")
	switch {
	case err != nil:
		return err
	case !c.Session.Pending:
		return c.Redirect(c.Next(c.Realm.Home()))
	case len(factors) == 0:
		return c.Show(ui.Page{Title: title, Narrow: true, Lead: lang.T("続けるには、どちらかを設定してください。"), Body: ui.Nodes{ui.Menu(
			ui.To(at+"/security/passkey", lang.T("パスキーを追加する")).With(lang.T("端末の指紋・顔・暗証番号で確認します。")),
			ui.To(at+"/security/authenticator", lang.T("認証アプリを設定する")).With(lang.T("アプリに出る6桁のコードで確認します。")))}})
	}
	var passkey ui.Node
	if slices.ContainsFunc(factors, func(f db.Factor) bool { return f.Kind == auth.FactorPasskey }) {
		if passkey, err = passkeyButton(c, (*auth.Passkeys).BeginSignIn, "get", at+"/second-factor/passkey?next="+url.QueryEscape(c.Next(c.Realm.Home())), lang.T("パスキーで確認する")); err != nil {
			return err
		}
	}
	var code string
	return form.Direct{Button: lang.T("確認する"),
		Step: form.Step{Title: title, Intro: passkey, Fields: []*form.Field{codeField(&code).Hint(lang.T("認証アプリの6桁のコード、または回復コード。"))}},
		Do: func() (form.Done, error) {
			token, err := c.Session.GiveCode(c.Op, c.App, code)
			return renewed(c, token, err)
		}}.Run(c)
}

func passkeyButton(c *page.Context, begin func(*auth.Passkeys) (auth.Challenge, error), ceremony, action string, label lang.Text) (ui.Node, error) {
	passkeys, err := c.Session.Passkeys(c.Op)
	if err != nil {
		return nil, err
	}
	challenge, err := begin(passkeys)
	return ui.Passkey(action, ceremony, challenge.Options, challenge.State, label), err
}

func withPasskeys(c *page.Context, fn func(*auth.Passkeys) error) error {
	return c.Write(func(op *usecase.Op) error {
		passkeys, err := c.Session.Passkeys(op)
		if err != nil {
			return err
		}
		return fn(passkeys)
	})
}

func signInWithPasskey(c *page.Context) error {
	var token string
	if err := withPasskeys(c, func(p *auth.Passkeys) (err error) {
		token, err = p.SignIn(c.Posted("state"), c.Posted("answer"))
		return err
	}); err != nil {
		return err
	}
	c.SetCookie(page.SessionCookie(c.Realm), token, 0)
	return c.Redirect(c.Next(c.Realm.Home()))
}

func enrolPasskey(c *page.Context) error {
	title := lang.T("パスキーを追加する")
	if !c.Posting() {
		button, err := passkeyButton(c, (*auth.Passkeys).BeginEnrolment, "create", c.Frame.Here, title)
		if err := errors.Join(c.Session.MayEnrol(c.Op), err); err != nil {
			return err
		}
		return c.Show(ui.Page{Title: title, Back: securityLink(c), Narrow: true, Body: ui.Nodes{button}})
	}
	var e auth.Enrolment
	if err := withPasskeys(c, func(p *auth.Passkeys) (err error) {
		e, err = p.Enrol(c.Posted("state"), c.Posted("answer"))
		return err
	}); err != nil {
		return err
	}
	return c.Show(*enrolled(c, e))
}

func enrolled(c *page.Context, e auth.Enrolment) *ui.Page {
	c.SetCookie(page.SessionCookie(c.Realm), e.Token, 0)
	return recoveryPage(c, lang.T("2段階認証を設定しました"), e.Recovery)
}

func recoveryPage(c *page.Context, title lang.Text, codes []string) *ui.Page {
	var list ui.Nodes
	for _, code := range codes {
		list = append(list, ui.Code(code))
	}
	c.Frame.Here = securityLink(c).Href
	return &ui.Page{Title: title, Narrow: true, Body: ui.Nodes{
		ui.If(len(codes) > 0, ui.Card(lang.T("回復コード"), ui.P(lang.T("端末をなくしたときに、1回ずつ使えます。二度と表示されませんので、印刷するか書き写して保管してください。")), list)),
		ui.Actions(ui.Button(c.Realm.Home(), lang.T("続ける")), ui.Print()),
	}}
}

func enrolAuthenticator(c *page.Context) error {
	key, err := c.Session.NewTOTP(c.App)
	if err := errors.Join(c.Session.MayEnrol(c.Op), err); err != nil {
		return err
	}
	var picture bytes.Buffer
	qr, err := key.Image(220, 220)
	if err == nil {
		err = png.Encode(&picture, qr)
	}
	if err != nil {
		return err
	}
	var code string
	return form.Direct{Back: securityLink(c), Button: lang.T("security page|設定する"),
		Step: form.Step{Title: lang.T("認証アプリの設定"), Fields: []*form.Field{codeField(&code).Hint(lang.T("アプリに出た6桁の数字。"))},
			Intro: ui.Card(ui.Untitled, ui.P(lang.T("認証アプリでQRコードを読み取るか、その下のキーを入力してください。")), ui.QR(picture.Bytes()), ui.Code(key.Secret()))},
		Do: func() (form.Done, error) {
			var e auth.Enrolment
			if err := c.Write(func(op *usecase.Op) (err error) {
				e, err = c.Session.EnrolTOTP(op, code)
				return err
			}); err != nil {
				return form.Done{}, err
			}
			return form.Done{Page: enrolled(c, e)}, nil
		}}.Run(c)
}

func renewRecoveryCodes(c *page.Context) error {
	title := lang.T("回復コードの作り直し")
	factors, err := c.Session.Factors(c.Op, auth.FactorTOTP, auth.FactorPasskey)
	if err != nil || len(factors) == 0 {
		return cmp.Or(err, fault.NotFound())
	}
	return form.Direct{Step: form.Step{Title: title}, Back: securityLink(c), Lead: lang.T("いまの回復コードは、使えなくなります。"), Button: lang.T("作り直す"),
		Act: func(op *usecase.Op) (form.Done, error) {
			codes, err := c.Session.NewRecoveryCodes(op)
			return form.Done{To: securityLink(c).Href, Page: recoveryPage(c, title, codes)}, err
		}}.Run(c)
}

func removeFactor(c *page.Context) error {
	return form.Direct{Step: form.Step{Title: lang.T("2段階認証の方法を削除")}, Back: securityLink(c), Button: lang.T("削除する"), Danger: true,
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(securityLink(c).Href, lang.T("security page|削除しました。")), c.Session.RemoveFactor(op, c.ID("id"))
		}}.Run(c)
}
