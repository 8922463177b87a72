package public

import (
	"net/url"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

// hasOwnForms reports whether the reader can use an account's forms, which ask less. A read-only member cannot.
func hasOwnForms(c *page.Context) bool {
	return c.Session != nil && !c.Session.Pending && !c.Session.Actor.ReadOnly
}

// receipt leads to a new request's page, by a key that proves nothing about the email address.
func receipt(c *page.Context) func(*requests.Request, error) (form.Done, error) {
	return func(r *requests.Request, err error) (form.Done, error) {
		if err != nil {
			return form.Done{}, err
		}
		return form.Done{To: r.FollowPath(c.App, requests.Receipt) + "?done=1"}, nil
	}
}

// limit slows a flood of mail, from one sender or to one address.
func limit(c *page.Context, what, email string) error {
	return c.Throttle(what, 20, auth.Limit{Key: []string{what + " to", email}, Attempts: 5})
}

func apply(c *page.Context) error {
	if hasOwnForms(c) {
		return c.Redirect("/contracts/new?plan=" + url.QueryEscape(c.Query("plan")))
	}
	a := shared.NewApplication(c)
	journey := a.Journey(lang.T("電気のお申込み"), receipt(c))
	journey.Guard = func() error { return limit(c, "apply", a.Customer.Email) }
	return journey.Run(c)
}

func contact(c *page.Context) error {
	if hasOwnForms(c) {
		return c.Redirect("/enquiry")
	}
	var name, email, topic, words string
	return form.Direct{Button: lang.T("送る"), Step: form.Step{Title: lang.T("お問い合わせ"),
		Intro:  ui.Menu(ui.To("/cooling-off", lang.T("クーリング・オフの通知はこちら")).With(lang.T("ログインは要りません。送った時点で効力が生じます。"))),
		Fields: []*form.Field{form.Text("name", lang.T("お名前"), &name, 100).Completes("name"), form.Email(&email), form.Text("topic", lang.T("件名"), &topic, 100), form.Prose("words", lang.T("内容"), &words)},
		Check:  func() error { return limit(c, "contact", email) }},
		Act: func(op *usecase.Op) (form.Done, error) {
			return receipt(c)(requests.Enquire(op, name, email, topic, words))
		}}.Run(c)
}

func coolOff(c *page.Context) error {
	var letter coolingoff.Letter
	return form.Direct{Button: lang.T("クーリング・オフを通知する"),
		Lead: lang.T("理由もログインも要りません。送った時点で効力が生じ、受付の控えをすぐにお出しします。"),
		Step: form.Step{Title: lang.T("クーリング・オフ"), Intro: parts.Document(documents.Document{Sections: []documents.Section{documents.CoolingOffRight(c.Op, nil)}}),
			Fields: []*form.Field{
				form.Text("name", lang.T("ご契約者のお名前"), &letter.Name, 100).Completes("name"), form.Text("address", lang.T("ご使用場所の住所"), &letter.Address, 200),
				form.Email(&letter.Email).Optional().Hint(lang.T("お申込みのときのアドレスなら、すぐに手続きがすみます。")), form.Phone(&letter.Phone).Optional(),
				form.Prose("details", lang.T("contact form|補足"), &letter.Details).Optional(), form.Tick("restore", lang.T("工事の原状回復（無償）を希望する"), &letter.Restore).Optional(),
			},
			// A notice is never refused. Too many from one sender only stop the mail.
			Check: func() error {
				letter.Unmailed = limit(c, "cooling off", letter.Email) != nil
				return nil
			}},
		Act: func(op *usecase.Op) (form.Done, error) { return receipt(c)(coolingoff.SendPublic(op, letter)) }}.Run(c)
}
