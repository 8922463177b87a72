package staff

import (
	"fmt"
	"net/url"
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/letters"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/pdf"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

var lettersLink = ui.To("/staff/more/letters", lang.T("郵送する書面"))

func lettersPage(c *page.Context) error {
	waiting, err := letters.Waiting(c.Op)
	if err != nil {
		return err
	}
	receipts, err := awaitedReceipts(c)
	if err != nil {
		return err
	}
	lead := lang.T("メールが届かない方や、電子交付に同意のない方への書面です。予告などの期間は、発送を記録した日から数えます。")
	if len(waiting) == 0 && !c.Posting() {
		return c.Show(ui.Page{Title: lettersLink.Label, Lead: lead, Back: moreLink, Narrow: true,
			Body: ui.Nodes{ui.Empty(lang.T("郵送を待っている書面は、ありません。")), receipts}})
	}
	var posted []int64
	var options []form.Option[int64]
	batch := url.Values{}
	for _, l := range waiting {
		posted = append(posted, l.ID)
		batch.Add("id", fmt.Sprint(l.ID))
		options = append(options, form.Option[int64]{
			Value: l.ID,
			Label: lang.F("%d %s：%s", l.ID, l.To.Name, l.TitleText),
			Note:  lang.List(lang.Same(l.To.Address), display.Date(l.CreatedAt.Date())),
		})
	}
	boxes := form.Many("letters", lang.T("今日、発送したもの"), &posted, options...)
	boxes.Short = false
	return form.Direct{
		Back:   moreLink,
		Lead:   lead,
		Button: lang.T("発送を記録する"),
		Step: form.Step{
			Title: lettersLink.Label,
			Intro: ui.Nodes{
				ui.Actions(ui.Button(lettersLink.Href+"/print.pdf?"+batch.Encode(), lang.F("この%d通を印刷する（PDF）", len(waiting)))),
				ui.Small(lang.T("クーリング・オフの赤枠があるため、カラーで印刷してください。")),
			},
			Outro:  receipts,
			Fields: []*form.Field{boxes},
		},
		Act: backTo(lettersLink, func(op *usecase.Op) error { return letters.Posted(op, posted) }),
	}.Run(c)
}

func awaitedReceipts(c *page.Context) (ui.Node, error) {
	rows, err := c.Op.Q.AwaitedReceipts(c.Op)
	table := ui.NewTable(lang.T("受領日の記録を待っている契約書面"),
		ui.Col(lang.T("お客さま")), ui.Col(lang.T("発送日")), ui.Col(lang.T("操作")))
	for _, row := range rows {
		settings := contractPath(&contracts.Contract{Contract: row.Contract}, "/settings")
		table.Add(ui.A(customerPath(row.Contract.CustomerID), lang.Same(row.Name)), display.Date(row.SentOn), ui.A(settings, lang.T("受領日を記録")))
	}
	return ui.If(len(rows) > 0, ui.Card(table.Caption,
		ui.P(lang.T("受領日が入るまで、クーリング・オフの8日間は始まりません。")), table)), err
}

// printLetters prints the waiting letters that the address names, or else all of them.
func printLetters(c *page.Context) error {
	waiting, err := letters.Waiting(c.Op)
	if err != nil {
		return err
	}
	if ids := c.Request().URL.Query()["id"]; len(ids) > 0 {
		waiting = slices.DeleteFunc(waiting, func(l letters.Letter) bool { return !slices.Contains(ids, fmt.Sprint(l.ID)) })
	}
	if len(waiting) == 0 {
		return fault.Conflict(lang.T("郵送を待っている書面は、ありません。"))
	}
	file := pdf.New("郵送する書面")
	for _, l := range waiting {
		enclosed, err := l.Enclosures(c.Op)
		if err != nil {
			return err
		}
		file.Letter(l, enclosed, &c.App.Settings, c.Op.Today)
	}
	return c.Download(fmt.Sprint("letters-", c.Op.Today, ".pdf"), page.PDF, file.Write)
}
