package public

import (
	"context"
	"errors"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/notices"
	"mypage/internal/demo"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// DemoRoutes adds what only the demo has: signing in with one click, and a mailbox.
func DemoRoutes(r *page.Router, personas []demo.Persona) {
	r.Get("/demo", page.Public, func(c *page.Context) error { return choosePersona(c, personas) })
	r.Post("/demo/:key", page.Public, func(c *page.Context) error { return become(c, personas) })
	r.Get("/demo/mail", page.Public, mailbox)
}

// DemoClockRoutes adds the buttons that move the demo's clock. With no timeline there is no clock to find.
func DemoClockRoutes(r *page.Router, timeline *demo.Timeline) {
	r.DemoClock = timeline != nil
	r.Post("/demo/clock/day", page.Public, func(c *page.Context) error { return moveClock(c, timeline, demo.NextDay) })
	r.Post("/demo/clock/month", page.Public, func(c *page.Context) error { return moveClock(c, timeline, demo.NextMonth) })
}

func moveClock(c *page.Context, timeline *demo.Timeline, step demo.Step) error {
	if timeline == nil {
		return fault.NotFound()
	}
	back := c.Next("/demo")
	c.Frame.Here = back // an error page's own buttons lead back there too

	var seen billing.Date
	if err := seen.UnmarshalText([]byte(c.Posted("seen"))); err != nil {
		return fault.Invalid("seen", lang.T("画面を開き直して、もう一度お試しください。"))
	}
	// A month is finished even if the browser stops waiting, as it does on a second click.
	if err := timeline.Advance(context.WithoutCancel(c.Request().Context()), step, seen); err != nil {
		return err
	}
	c.Flash(lang.F("デモの日付は%sになりました。", display.Date(c.App.Today())))
	return c.Redirect(back)
}

func choosePersona(c *page.Context, personas []demo.Persona) error {
	cards := map[auth.Realm]ui.Nodes{}
	for _, p := range personas {
		cards[p.Realm()] = append(cards[p.Realm()], ui.Card(p.Title, ui.P(p.Story), ui.Actions(ui.Post("/demo/"+p.Key, lang.F("%s で入る", p.Name)))))
	}
	return c.Show(ui.Page{Title: lang.T("デモへようこそ"), Tools: ui.Actions(ui.Secondary("/apply", lang.T("新しく申し込んでみる"))),
		Lead: lang.T("人物を選ぶと、パスワードなしでログインします。請求はすべて、本物の取り込みと請求処理で作ったものです。"),
		Body: ui.Nodes{ui.Grid(cards[auth.Customers]...), ui.Heading(lang.T("スタッフ")), ui.Grid(cards[auth.Staff]...)}})
}

func become(c *page.Context, personas []demo.Persona) error {
	i := slices.IndexFunc(personas, func(p demo.Persona) bool { return p.Key == c.Param("key") })
	if i < 0 {
		return fault.NotFound()
	}
	realm := personas[i].Realm()
	return c.Act(realm.Home(), lang.Text{}, func(op *usecase.Op) error {
		user, err := op.Q.UserByEmail(op, string(realm), personas[i].Email())
		if err != nil {
			return err
		}
		ticket, err := auth.StartSession(op, user, c.Client())
		c.KeepTicket(realm, ticket)
		return err
	})
}

func mailbox(c *page.Context) error {
	outbox, err := c.Op.Q.NewestMail(c.Op)
	body := ui.Nodes{ui.If(len(outbox) == 0, ui.Empty(lang.T("メールはまだありません。")))}
	for _, mail := range outbox {
		text, openErr := notices.Body(c.App, mail)
		var link ui.Node
		for line := range strings.Lines(text) {
			if path, ok := strings.CutPrefix(strings.TrimSpace(line), c.App.Settings.Server.URL+"/"); ok {
				link = ui.Actions(ui.Secondary("/"+strings.TrimLeft(path, `/\`), lang.T("メールのリンクを開く")))
			}
		}
		body, err = append(body, ui.Card(lang.Same(mail.Subject), ui.Small(lang.List(lang.Same(mail.Recipient), display.Moment(mail.CreatedAt.Time()))), ui.Prose(lang.Same(text)), link)), errors.Join(err, openErr)
	}
	if err != nil {
		return err
	}
	return c.Show(ui.Page{Title: lang.T("デモのメール"), Lead: lang.T("デモはメールを送信せず、ここに表示します。"), Narrow: true, Body: body})
}
