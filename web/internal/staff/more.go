package staff

import (
	"errors"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

var moreLink = ui.To("/staff/more", lang.T("その他"))

func more(c *page.Context) error {
	admin := c.Op.Actor.Has(access.Admin)
	return c.Show(ui.Page{Title: moreLink.Label, Body: ui.Nodes{ui.Menu(
		lettersLink, publicationsLink.When(c.Op.Actor.Has(access.Billing)),
		ui.To("/staff/more/announce", lang.T("約款・料金の変更を告知する")).When(c.Op.Actor.Has(access.Billing)),
		ui.To("/staff/more/off-hours", lang.T("契約時間外の使用")), ui.To("/staff/more/mail", lang.T("メールの送信状況")),
		staffLink.When(admin), ui.To("/staff/more/audit", lang.T("監査ログ")).When(admin), ui.To("/staff/security", lang.T("自分のログインとセキュリティ")))}})
}

func announce(c *page.Context) error {
	earlier, err := c.Op.Q.Announcements(c.Op)
	if err != nil {
		return err
	}
	sent := ui.NewTable(lang.T("これまでの告知"), ui.Col(lang.T("staff form|件名")), ui.Col(lang.T("変更日")))
	for _, a := range earlier {
		sent.Add(lang.Same(a.Title), display.Date(a.EffectiveOn))
	}
	var a db.Announcement
	var plans []string
	var options []form.Option[string]
	for _, plan := range c.Op.Catalog.Plans() {
		options = append(options, form.Option[string]{Value: plan.ID, Label: display.Plan(plan)})
	}
	return form.Journey{Title: lang.T("変更の告知"), Back: moreLink, Button: lang.T("告知する"), Lead: lang.T("対象の契約に、いますぐと変更の日に書面を交付します。"),
		Steps: []func() *form.Step{func() *form.Step {
			return &form.Step{Outro: ui.Card(sent.Caption, sent), Fields: []*form.Field{form.Text("title", lang.T("staff form|件名"), &a.Title, 100), form.Prose("body", lang.T("変更の内容"), &a.Body), form.Date("on", lang.T("変更日"), &a.EffectiveOn),
				form.Tick("formal", lang.T("形式的な変更（概要を1回だけ知らせる）"), &a.Formal).Optional(),
				form.Many("plans", lang.T("対象のプラン"), &plans, options...).Optional().Hint(lang.T("選ばなければ、すべての契約です。"))}}
		}},
		Act: backTo(moreLink, func(op *usecase.Op) error {
			a.Plans = strings.Join(plans, " ")
			return changes.Announce(op, a)
		})}.Run(c)
}

func offHours(c *page.Context) error {
	table := ui.NewTable(lang.T("契約時間外の使用"), ui.Col(lang.T("ご使用場所")), ui.Col(lang.T("staff form|使えない時間")), ui.Num(lang.T("staff form|使用量")), ui.Col(lang.T("staff form|日")), ui.Col(lang.T("操作")))
	if err := contracts.Each(c.Op, func(contract *contracts.Contract) error {
		off, err := usage.OffHoursOf(c.Op, contract)
		if off.Used > 0 {
			table.Add(ui.A(customerPath(contract.CustomerID), lang.Same(contract.Label())), lang.Same(contract.ForbiddenHours(c.Op.Today).String()), display.Energy(off.Used), display.Dates(off.Days), ui.A(contractPath(contract, "/warn"), lang.T("警告する")))
		}
		return err
	}); err != nil {
		return err
	}
	return c.Show(ui.Page{Title: table.Caption, Lead: lang.F("直近%d日間です。", usage.OffHoursDays), Back: moreLink, Body: ui.Nodes{ui.Card(ui.Untitled, table)}})
}

func failedMail(c *page.Context) error {
	counts, countsErr := c.Op.Q.MailCounts(c.Op)
	failed, err := c.Op.Q.FailedMail(c.Op)
	if err := errors.Join(countsErr, err); err != nil {
		return err
	}
	table := ui.NewTable(lang.T("送れていないメール"), ui.Col(lang.T("宛先と件名")), ui.Num(lang.T("試行")), ui.Col(lang.T("メールサーバーの応答")))
	for _, m := range failed {
		table.Add(ui.Nodes{lang.Same(m.Recipient), ui.Note(lang.Same(m.Subject))}, lang.Same(display.Int(m.Attempts)), lang.Same(m.LastError))
	}
	return c.Show(ui.Page{Title: lang.T("メールの送信状況"), Back: moreLink, Lead: lang.F("送信待ちは%s件、うち失敗は%s件です。失敗したものは、約3日間自動で送り直します。", display.Int(counts.Waiting), display.Int(counts.Failing)),
		Body: ui.Nodes{ui.Card(table.Caption, table, ui.If(len(failed) > 0, ui.Post("/staff/more/mail/retry", lang.T("いますぐ送り直す"))))}})
}

func retryMail(c *page.Context) error {
	return c.Act("/staff/more/mail", lang.T("送り直します。"), func(op *usecase.Op) error { return op.Q.RetryMail(op, op.Instant()) })
}
