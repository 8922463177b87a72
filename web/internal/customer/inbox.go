package customer

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

func inboxPage(c *page.Context, current string, body ...ui.Node) error {
	tabs := []ui.Link{ui.To("~/inbox", lang.T("お知らせ")), ui.To("~/requests", lang.T("お手続き")), ui.To("~/documents", lang.T("書面"))}
	i := slices.IndexFunc(tabs, func(tab ui.Link) bool { return tab.Href == current })
	tabs[i].Current = true
	return c.Show(ui.Page{Title: tabs[i].Label, Tools: ui.If(!c.Op.Actor.ReadOnly, ui.Actions(ui.Secondary("~/enquiry", lang.T("問い合わせる")))),
		Body: append(ui.Nodes{ui.Tabs(lang.T("お知らせと記録"), tabs...)}, body...)})
}

const noticesPerPage = 30

func inbox(c *page.Context) error {
	all, err := c.Op.Q.Notices(c.Op, c.Customer.ID, cmp.Or(page.Number(c.Query("before")), math.MaxInt64))
	if err != nil {
		return err
	} else if len(all) == 0 {
		return inboxPage(c, "~/inbox", ui.Empty(lang.T("お知らせはありません。")))
	}
	var messages []ui.Message
	unread := false
	for _, n := range all[:min(len(all), noticesPerPage)] {
		title := ui.Strong(n.TitleText)
		if n.Link != "" {
			title = ui.A("~"+n.Link, n.TitleText)
		}
		fresh := n.ReadAt == 0 && n.WithdrawnAt == 0
		unread = unread || fresh
		messages = append(messages, ui.Message{Heading: display.Moment(n.CreatedAt.Time()), Ours: fresh, Body: ui.Nodes{
			ui.P(ui.If(fresh, ui.Badge(ui.Info, lang.T("新着")), lang.Same(" ")), ui.If(n.WithdrawnAt != 0, ui.Badge(ui.Plain, lang.T("取り消しました")), lang.Same(" ")), title), ui.Prose(n.BodyText)}})
	}
	if unread && c.Op.Actor.Kind == access.Customer && !c.Op.Actor.ReadOnly {
		if err := c.Write(func(op *usecase.Op) error { return op.Q.ReadNotices(op, c.Customer.ID, op.Instant(), all[0].ID) }); err != nil {
			c.App.Log.Warn("notices not marked as read", "error", err)
		}
	}
	var older ui.Node
	if len(all) > noticesPerPage {
		older = ui.Actions(ui.Secondary(fmt.Sprint("~/inbox?before=", all[noticesPerPage-1].ID), lang.T("以前のお知らせ")))
	}
	return inboxPage(c, "~/inbox", ui.Card(ui.Untitled, ui.Thread(messages...)), older)
}

func shelf(c *page.Context) error {
	all, err := c.Op.Q.CustomerDocuments(c.Op, db.Ref(c.Customer.ID))
	if err != nil {
		return err
	}
	table := ui.NewTable(lang.T("書面"), ui.Col(lang.T("inbox|書面")), ui.Col(lang.T("交付日"))).OrElse(lang.T("交付した書面は、ここに残ります。まだありません。"))
	for _, d := range all {
		table.Add(ui.A(fmt.Sprint("~/documents/", d.ID), d.TitleText), ui.NoWrap(display.Date(d.CreatedAt.Date())))
	}
	return inboxPage(c, "~/documents", ui.Card(ui.Untitled, table))
}

func document(c *page.Context) error {
	row, err := c.Op.Q.OwnDocument(c.Op, c.ID("id"), db.Ref(c.Customer.ID))
	if err != nil {
		return err
	}
	return shared.ShowDocument(c, row, ui.To("~/documents", lang.T("書面")))
}

func requestList(c *page.Context) error {
	all, err := c.Op.Q.CustomerRequests(c.Op, db.Ref(c.Customer.ID))
	if err != nil {
		return err
	}
	return inboxPage(c, "~/requests", ui.Card(ui.Untitled, parts.Requests(slices.DeleteFunc(all, func(r db.Request) bool { return r.Internal }), "~")))
}

var ownRequest = shared.Request{
	At: func(c *page.Context) string { return "~/requests/" + c.Param("reference") },
	Load: func(c *page.Context, op *usecase.Op) (*requests.Request, error) {
		return requests.Own(op, c.Param("reference"))
	},
}

func request(c *page.Context) error {
	r, err := ownRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	_, errand := attaching(r)
	page, err := ownRequest.Page(c, r, ui.If(r.TakesEvidence(), ui.Secondary(ownRequest.At(c)+"/attach", errand)),
		ui.If(c.Op.Actor.Kind == access.Staff, ui.Secondary("/staff/requests/"+r.Reference, lang.T("スタッフ画面で開く"))))
	if err != nil {
		return err
	}
	page.Back = ui.To("~/requests", lang.T("お手続き"))
	return c.Show(page)
}

func enquire(c *page.Context) error {
	var topic, words string
	return form.Direct{Lead: lang.T("お返事は、マイページとメールでお届けします。"), Button: lang.T("送る"),
		Step: form.Step{Title: lang.T("inbox|お問い合わせ"), Check: func() error { return c.Throttle("enquiry", 60) },
			Fields: []*form.Field{form.Text("topic", lang.T("件名"), &topic, 100), form.Prose("words", lang.T("内容"), &words)}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.Received(requests.Enquire(op, "", "", topic, words))
		}}.Run(c)
}
