package staff

import (
	"cmp"
	"errors"
	"fmt"

	"mypage/internal/customer/requests"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

const queuePage = 50

func choose(name string, label lang.Text, value string, choices ...ui.Choice) *ui.Field {
	return &ui.Field{Name: name, Control: ui.Select, Label: label, Values: []string{value}, Choices: choices, Bare: true}
}

func queue(c *page.Context) error {
	filter := db.QueueParams{State: cmp.Or(c.Query("state"), string(requests.Open)), Kind: c.Query("kind"), AfterID: page.Number(c.Query("after")), Assignee: -1}
	if who := c.Query("assignee"); who == "me" {
		filter.Assignee = c.Op.Actor.UserID
	} else if who == "nobody" {
		filter.Assignee = 0
	}
	rows, queueErr := c.Op.Q.Queue(c.Op, filter)
	failing, err := c.Op.Q.AnyMailFailing(c.Op)
	if err := errors.Join(queueErr, err); err != nil {
		return err
	}
	toPost, err := c.Op.Q.CountLettersToPost(c.Op)
	if err != nil {
		return err
	}
	table := ui.NewTable(lang.T("対応待ち"), ui.Col(lang.T("種類")), ui.Col(lang.T("お客さま")), ui.Col(lang.T("受付番号")), ui.Num(lang.T("queue page|経過")), ui.Col(lang.T("担当"))).
		OrElse(lang.T("この条件で待っているものは、ありません。"))
	for _, row := range rows[:min(len(rows), queuePage)] {
		r := row.Request
		errand, err := errandOf(c, r)
		if err != nil {
			return err
		}
		table.Add(ui.Nodes{ui.A("/staff/requests/"+r.Reference, requests.LabelOf(r)), ui.If(r.IsException, lang.Same(" "), ui.Badge(ui.Warn, lang.T("例外"))), errand},
			lang.Same(r.Name), lang.Same(r.Reference), display.Days(int(c.Op.Today-r.CreatedAt.Date())), lang.Same(cmp.Or(row.Assignee, "—")))
	}
	var next ui.Node
	if query := c.Request().URL.Query(); len(rows) > queuePage {
		query.Set("after", fmt.Sprint(rows[queuePage-1].Request.ID))
		next = ui.Actions(ui.Secondary("/staff?"+query.Encode(), lang.T("次の50件")))
	}
	all := ui.Option("", lang.T("queue page|すべて"))
	kinds := []ui.Choice{all, ui.Option("exception", lang.T("例外のご希望"))}
	for _, kind := range requests.Queued() {
		kinds = append(kinds, ui.Option(string(kind), kind.Label()))
	}
	var states []ui.Choice
	for _, state := range requests.States() {
		states = append(states, ui.Option(string(state), state.Label()))
	}
	return c.Show(ui.Page{Title: table.Caption, Lead: lang.T("古いものから順に並んでいます。"), Body: ui.Nodes{
		ui.If(toPost > 0, ui.Notice(ui.Warn, ui.Untitled, ui.P(ui.A(lettersLink.Href, lang.F("郵送する書面が%s通あります。", display.Int(toPost)))))),
		ui.If(failing, ui.Notice(ui.Bad, ui.Untitled, ui.P(ui.A("/staff/more/mail", lang.T("送れていないメールがあります。"))))),
		ui.Card(ui.Untitled, ui.Filter("/staff", lang.T("絞り込む"), nil, choose("kind", lang.T("種類"), filter.Kind, kinds...), choose("state", lang.T("状態"), filter.State, states...),
			choose("assignee", lang.T("担当"), c.Query("assignee"), all, ui.Option("me", lang.T("自分")), ui.Option("nobody", lang.T("未割り当て")))), table, next)}})
}

// errandOf says what a task asks for, as its kind alone does not.
func errandOf(c *page.Context, r db.Request) (ui.Node, error) {
	if requests.Kind(r.Kind) != requests.Task {
		return ui.Nodes{}, nil
	}
	events, err := c.Op.Q.RequestEvents(c.Op, r.ID)
	if err != nil || len(events) == 0 {
		return ui.Nodes{}, err
	}
	return ui.Note(events[0].BodyText), nil
}
