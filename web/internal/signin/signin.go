// Package signin holds the pages about a sign-in itself, which customers and staff have alike.
package signin

import (
	"mypage/internal/accounts"
	"mypage/internal/core"
	"mypage/internal/lang"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/kit"
)

// Routes adds one realm's pages.
func Routes(r *kit.Router, realm accounts.Realm) {
	at := realm.Prefix()
	anyone := kit.Access{Audience: kit.Anyone, Realm: realm}
	signingIn := kit.Access{Audience: kit.SigningIn, Realm: realm}
	enrolling := kit.Access{Audience: kit.SigningIn, Realm: realm, Fresh: true}
	signedIn := kit.Access{Audience: kit.SignedIn, Realm: realm}
	fresh := kit.Access{Audience: kit.SignedIn, Realm: realm, Fresh: true}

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
	if realm == accounts.Customers {
		r.Form("/activate/:token", anyone, activate)
		r.Form("/confirm-email/:token", anyone, confirmEmail)
		r.Post("/accounts/:id/switch", signedIn, switchAccount)
	}
}

func signIn(c *kit.Context) error {
	var email, password string
	address, secret := form.Email(&email).Completes("username"), form.Password("password", lang.T("パスワード", "Password"), &password)
	address.Bare, secret.Bare = true, true
	page := form.Direct{Button: lang.T("ログイン", "Sign in"), Step: form.Step{Title: lang.T("ログイン", "Sign in"), Fields: []*form.Field{address, secret}},
		Do: func() (form.Done, error) {
			ticket, err := accounts.SignIn(c.Op, c.App, c.Realm, email, password, c.Client())
			if err == nil {
				c.KeepTicket(c.Realm, ticket)
			}
			return form.Done{To: c.Next(c.Realm.Home())}, err
		}}
	links := []ui.Link{ui.To(c.Realm.Prefix()+"/forgot", lang.T("パスワードを忘れた・はじめて使う", "Forgotten password, or first visit"))}
	if c.Realm == accounts.Customers {
		page.Lead = lang.T("ご請求、使用量、ご契約のお手続きは、こちらからどうぞ。", "Your bills, your usage and everything about your contract.")
		links = append(links, ui.To("/apply", lang.T("電気を申し込む", "Apply for electricity")).With(lang.T("切り替えも、お引越しも。ログインは要りません。", "Switching or moving in. You need no account.")))
	}
	page.Outro = ui.Menu(links...)
	return page.Run(c)
}

func signOut(c *kit.Context) error {
	c.SetCookie(kit.SessionCookie(c.Realm), "", 0)
	return c.Act(c.Realm.Prefix()+"/login", lang.T("ログアウトしました。", "You have signed out."), c.Session.End)
}

func switchAccount(c *kit.Context) error {
	return c.Act("/", lang.T("お客さま番号を切り替えました。", "You have switched account."), func(op *core.Op) error { return c.Session.Switch(op, c.ID("id")) })
}

// renewed keeps a session's new token, and goes on to where the user was heading.
func renewed(c *kit.Context, token string, err error) (form.Done, error) {
	if err == nil {
		c.SetCookie(kit.SessionCookie(c.Realm), token, 0)
	}
	return form.Done{To: c.Next(c.Realm.Home())}, err
}

func confirmIdentity(c *kit.Context) error {
	var password string
	return form.Direct{Lead: lang.T("大切なお手続きの前に、パスワードをもう一度入力してください。", "Before a sensitive change, please give your password again."), Button: lang.T("確認する", "Confirm"),
		Step: form.Step{Title: lang.T("ご本人の確認", "Confirm that it is you"), Fields: []*form.Field{form.Password("password", lang.T("パスワード", "Password"), &password)}},
		Do: func() (form.Done, error) {
			token, err := c.Session.Reauthenticate(c.Op, c.App, password)
			return renewed(c, token, err)
		}}.Run(c)
}
