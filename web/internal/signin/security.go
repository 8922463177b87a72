package signin

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func securityLink(c *page.Context) ui.Link {
	return ui.To(c.Realm.Prefix()+"/security", lang.T("ログインとセキュリティ", "Sign-in and security"))
}

func security(c *page.Context) error {
	here := securityLink(c)
	factors, factorsErr := c.Session.Factors(c.Op, auth.FactorTOTP, auth.FactorPasskey)
	codes, codesErr := c.Session.Factors(c.Op, auth.FactorRecovery)
	sessions, err := c.Op.Q.UserSessions(c.Op, c.Session.UserID)
	if err := errors.Join(factorsErr, codesErr, err); err != nil {
		return err
	}
	kept := ui.NewTable(lang.T("2段階認証", "Second factors"), ui.Col("方法", "Method"), ui.Col("登録日", "Added"), ui.Col("操作", "Action")).
		OrElse(lang.T("まだ設定されていません。設定すると、パスワードが漏れても他人はログインできません。", "You have none yet. With one, a leaked password is not enough to sign in."))
	for _, f := range factors {
		name := lang.T("パスキー", "Passkey")
		if f.Kind == auth.FactorTOTP {
			name = lang.T("認証アプリ", "Authenticator app")
		}
		kept.Add(name, display.Date(f.CreatedAt.Date()), ui.A(fmt.Sprint(here.Href, "/factors/", f.ID, "/remove"), lang.T("削除", "Remove")))
	}
	browsers := ui.NewTable(lang.T("ログイン中の端末", "Sessions"), ui.Col("端末", "Browser"), ui.Col("最後の利用", "Last used"), ui.Col("接続元", "From"), ui.Col("操作", "Action"))
	for _, s := range sessions {
		action := ui.Post(fmt.Sprint(here.Href, "/sessions/", s.ID, "/end"), lang.T("ログアウトさせる", "Sign it out"))
		if s.ID == c.Session.ID {
			action = ui.Badge(ui.Info, lang.T("この端末", "This one"))
		}
		if !auth.Expired(s, c.Op.Now) {
			browsers.Add(browserName(s.Agent), display.Moment(s.SeenAt.Time()), lang.Same(s.Address), action)
		}
	}
	return c.Show(ui.Page{Title: here.Label, Lead: lang.Same(c.Session.User.Email), Narrow: true, Body: ui.Nodes{
		ui.Card(lang.T("パスワード", "Password"), ui.Actions(ui.Secondary(here.Href+"/password", lang.T("パスワードを変更する", "Change the password")))),
		ui.Card(kept.Caption, kept, ui.Actions(ui.Secondary(here.Href+"/passkey", lang.T("パスキーを追加する", "Add a passkey")), ui.Secondary(here.Href+"/authenticator", lang.T("認証アプリを設定する", "Set up an authenticator app")),
			ui.If(len(factors) > 0, ui.Secondary(here.Href+"/recovery", lang.F("回復コードを作り直す（残り%d個）", "New recovery codes (%d left)", len(codes)))))),
		ui.Card(browsers.Caption, browsers),
	}})
}

func browserName(agent string) lang.Text {
	first := func(marks ...string) string {
		for i := 0; i < len(marks); i += 2 {
			if strings.Contains(agent, marks[i]) {
				return marks[i+1]
			}
		}
		return ""
	}
	name := strings.TrimSpace(first("iPhone", "iPhone", "iPad", "iPad", "Android", "Android", "Windows", "Windows", "Mac", "Mac", "Linux", "Linux") + " " +
		first("Edg", "Edge", "Firefox", "Firefox", "Chrome", "Chrome", "Safari", "Safari"))
	return cmp.Or(lang.Same(name), lang.T("不明な端末", "Unknown browser"))
}

func endSession(c *page.Context) error {
	return c.Act(securityLink(c).Href, lang.T("その端末をログアウトさせました。", "That session is signed out."), func(op *usecase.Op) error {
		return op.Q.EndSession(op, c.ID("id"), c.Session.UserID)
	})
}

func changePassword(c *page.Context) error {
	var present, password, hash string
	s := c.Session
	return form.Direct{Back: securityLink(c), Button: lang.T("変更する", "Change it"), Lead: lang.T("ほかの端末は、すべてログアウトします。", "Your other sessions will be signed out."),
		Step: form.Step{Title: lang.T("パスワードの変更", "Change your password"),
			Fields: []*form.Field{form.Password("present", lang.T("いまのパスワード", "Present password"), &present), form.NewPassword(&password)},
			Check: func() error {
				hash = auth.Hash(password)
				return cmp.Or(s.CheckOwnPassword(c.Op, c.App, "present", present), auth.CheckPassword(password, s.User.Email, s.User.Name, s.Customer.Name, c.App.Settings.Retailer.Brand))
			}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(securityLink(c).Href, "パスワードを変更しました。", "Your password is changed."), auth.SetPassword(op, s.User, hash, s.ID)
		}}.Run(c)
}
