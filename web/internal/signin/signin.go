// Package signin holds the pages about a sign-in itself, which customers and staff have alike.
package signin

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// Routes adds one realm's pages.
func Routes(r *page.Router, realm auth.Realm) {
	at := realm.Prefix()
	anyone := page.Access{Audience: page.Anyone, Realm: realm}
	signingIn := page.Access{Audience: page.SigningIn, Realm: realm}
	enrolling := page.Access{Audience: page.SigningIn, Realm: realm, Fresh: true}
	signedIn := page.Access{Audience: page.SignedIn, Realm: realm}
	fresh := page.Access{Audience: page.SignedIn, Realm: realm, Fresh: true}

	r.Form(at+"/login", anyone, signIn)
	r.Form(at+"/forgot", anyone, forgot)
	r.Form(at+"/reset/:token", anyone, reset)
	r.Post(at+"/logout", signingIn, signOut)
	r.Form(at+"/second-factor", signingIn, secondFactor)
	r.Post(at+"/second-factor/passkey", signingIn, signInWithPasskey)
	r.Form(at+"/confirm-identity", signedIn, confirmIdentity)
	r.Get(at+"/security", signedIn, security)
	r.Form(at+"/security/password", signedIn, changePassword)
	r.Post(at+"/security/sessions/:id/end", signedIn, endSession)
	r.Form(at+"/security/authenticator", enrolling, enrolAuthenticator)
	r.Form(at+"/security/passkey", enrolling, enrolPasskey)
	r.Form(at+"/security/recovery", fresh, renewRecoveryCodes)
	r.Form(at+"/security/factors/:id/remove", fresh, removeFactor)
	if realm == auth.Customers {
		r.Form("/activate/:token", anyone, activate)
		r.Form("/confirm-email/:token", anyone, confirmEmail)
		r.Post("/accounts/:id/switch", signedIn, switchAccount)
	}
}

func signIn(c *page.Context) error {
	var email, password string
	address, secret := form.Email(&email).Completes("username"), form.Password("password", lang.T("パスワード"), &password)
	address.Bare, secret.Bare = true, true
	page := form.Direct{Button: lang.T("ログイン"), Step: form.Step{Title: lang.T("ログイン"), Fields: []*form.Field{address, secret}},
		Do: func() (form.Done, error) {
			ticket, err := auth.SignIn(c.Op, c.App, c.Realm, email, password, c.Client())
			if err == nil {
				c.KeepTicket(c.Realm, ticket)
			}
			return form.Done{To: c.Next(c.Realm.Home())}, err
		}}
	links := []ui.Link{ui.To(c.Realm.Prefix()+"/forgot", lang.T("パスワードを忘れた・はじめて使う"))}
	if c.Realm == auth.Customers {
		page.Lead = lang.T("ご請求、使用量、ご契約のお手続きは、こちらからどうぞ。")
		links = append(links, ui.To("/apply", lang.T("電気を申し込む")).With(lang.T("切り替えも、お引越しも。ログインは要りません。")))
	}
	page.Outro = ui.Menu(links...)
	return page.Run(c)
}

func signOut(c *page.Context) error {
	c.SetCookie(page.SessionCookie(c.Realm), "", 0)
	return c.Act(c.Realm.Prefix()+"/login", lang.T("ログアウトしました。"), c.Session.End)
}

func switchAccount(c *page.Context) error {
	return c.Act("/", lang.T("お客さま番号を切り替えました。"), func(op *usecase.Op) error { return c.Session.Switch(op, c.ID("id")) })
}

// renewed keeps a session's new token, and goes on to where the user was heading.
func renewed(c *page.Context, token string, err error) (form.Done, error) {
	if err == nil {
		c.SetCookie(page.SessionCookie(c.Realm), token, 0)
	}
	return form.Done{To: c.Next(c.Realm.Home())}, err
}

func confirmIdentity(c *page.Context) error {
	var password string
	return form.Direct{Lead: lang.T("大切なお手続きの前に、パスワードをもう一度入力してください。"), Button: lang.T("確認する"),
		Step: form.Step{Title: lang.T("ご本人の確認"), Fields: []*form.Field{form.Password("password", lang.T("パスワード"), &password)}},
		Do: func() (form.Done, error) {
			token, err := c.Session.Reauthenticate(c.Op, c.App, password)
			return renewed(c, token, err)
		}}.Run(c)
}
