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
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

func securityLink(c *page.Context) ui.Link {
	return ui.To(c.Realm.Prefix()+"/security", lang.T("ログインとセキュリティ"))
}

func security(c *page.Context) error {
	here := securityLink(c)
	factors, factorsErr := c.Session.Factors(c.Op, auth.FactorTOTP, auth.FactorPasskey)
	codes, codesErr := c.Session.Factors(c.Op, auth.FactorRecovery)
	sessions, err := c.Op.Q.UserSessions(c.Op, c.Session.UserID)
	if err := errors.Join(factorsErr, codesErr, err); err != nil {
		return err
	}
	kept := ui.NewTable(lang.T("security page|2段階認証"), ui.Col(lang.T("方法")), ui.Col(lang.T("登録日")), ui.Col(lang.T("操作"))).
		OrElse(lang.T("まだ設定されていません。設定すると、パスワードが漏れても他人はログインできません。"))
	for _, f := range factors {
		name := lang.T("パスキー")
		if f.Kind == auth.FactorTOTP {
			name = lang.T("認証アプリ")
		}
		kept.Add(name, display.Date(f.CreatedAt.Date()), ui.A(fmt.Sprint(here.Href, "/factors/", f.ID, "/remove"), lang.T("削除")))
	}
	browsers := ui.NewTable(lang.T("ログイン中の端末"), ui.Col(lang.T("端末")), ui.Col(lang.T("最後の利用")), ui.Col(lang.T("接続元")), ui.Col(lang.T("操作")))
	for _, s := range sessions {
		action := ui.Post(fmt.Sprint(here.Href, "/sessions/", s.ID, "/end"), lang.T("ログアウトさせる"))
		if s.ID == c.Session.ID {
			action = ui.Badge(ui.Info, lang.T("この端末"))
		}
		if !auth.Expired(s, c.Op.Now) {
			browsers.Add(browserName(s.Agent), display.Moment(s.SeenAt.Time()), lang.Same(s.Address), action)
		}
	}
	return c.Show(ui.Page{Title: here.Label, Lead: lang.Same(c.Session.User.Email), Narrow: true, Body: ui.Nodes{
		ui.Card(lang.T("パスワード"), ui.Actions(ui.Secondary(here.Href+"/password", lang.T("パスワードを変更する")))),
		ui.Card(kept.Caption, kept, ui.Actions(ui.Secondary(here.Href+"/passkey", lang.T("パスキーを追加する")), ui.Secondary(here.Href+"/authenticator", lang.T("認証アプリを設定する")),
			ui.If(len(factors) > 0, ui.Secondary(here.Href+"/recovery", lang.F("回復コードを作り直す（残り%d個）", len(codes)))))),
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
	return lang.Same(name).Or(lang.T("不明な端末"))
}

func endSession(c *page.Context) error {
	return c.Act(securityLink(c).Href, lang.T("その端末をログアウトさせました。"), func(op *usecase.Op) error {
		return op.Q.EndSession(op, c.ID("id"), c.Session.UserID)
	})
}

func changePassword(c *page.Context) error {
	var present, password, hash string
	s := c.Session
	return form.Direct{Back: securityLink(c), Button: lang.T("security page|変更する"), Lead: lang.T("ほかの端末は、すべてログアウトします。"),
		Step: form.Step{Title: lang.T("パスワードの変更"),
			Fields: []*form.Field{form.Password("present", lang.T("いまのパスワード"), &present), form.NewPassword(&password)},
			Check: func() error {
				hash = auth.Hash(password)
				return cmp.Or(s.CheckOwnPassword(c.Op, c.App, "present", present), auth.CheckPassword(password, s.User.Email, s.User.Name, s.Customer.Name, c.App.Settings.Retailer.Brand))
			}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(securityLink(c).Href, lang.T("パスワードを変更しました。")), auth.SetPassword(op, s.User, hash, s.ID)
		}}.Run(c)
}
