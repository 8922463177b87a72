package shared

import (
	"cmp"
	"errors"
	"fmt"
	"path"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// Load finds the request that an address names, for whoever may see it.
type Load func(*page.Context, *usecase.Op) (*requests.Request, error)

// Request serves one request's pages, wherever it is reached from.
type Request struct {
	Load Load
	// At returns the address of its page.
	At func(*page.Context) string
	// ByAnyone reports that the address may be held by someone other than the request's maker.
	ByAnyone func(*page.Context) bool
}

// Body returns a request's documents and thread.
func (p Request) Body(c *page.Context, r *requests.Request, thread []db.RequestEvent) (ui.Node, error) {
	papers, papersErr := c.Op.Q.RequestDocuments(c.Op, db.Ref(r.ID))
	files, err := c.Op.Q.Attachments(c.Op, r.ID)
	if c.Op.Actor.Kind == access.Visitor {
		files = nil
	}
	return ui.Nodes{parts.Shelf(p.At(c), papers, files), parts.Thread(thread)}, errors.Join(papersErr, err)
}

// Page is a request as its maker sees it.
func (p Request) Page(c *page.Context, r *requests.Request, actions ...ui.Node) (page ui.Page, err error) {
	thread, err := r.Thread(c.Op)
	if err != nil {
		return page, err
	}
	body, err := p.Body(c, r, thread)
	if err != nil {
		return page, err
	}
	prompts, err := p.prompts(c, r)
	if err != nil {
		return page, err
	}
	halves, err := decisions.Halves(c.Op, r)
	if err != nil {
		return page, err
	}
	page = ui.Page{Title: r.Label(), Narrow: true}
	if c.Query("done") != "" && len(thread) > 0 {
		page.Top = ui.Stages(2)
		page.Body = ui.Nodes{ui.Notice(ui.Good, lang.F("受け付けました（受付番号 %s）", r.Reference), ui.Prose(thread[len(thread)-1].BodyText))}
	}
	if r.AcceptsReplies() {
		actions = append(actions, ui.Secondary(p.At(c)+"/reply", lang.T("メッセージを送る")))
	}
	if decisions.Withdrawable(r, c.Op.Today) || len(halves) > 0 {
		actions = append(actions, ui.Secondary(p.At(c)+"/withdraw", lang.T("取り下げる")))
	}
	mayAct := !c.Op.Actor.ReadOnly
	page.Body = append(page.Body, ui.If(mayAct, prompts), parts.RequestFacts(r), ui.If(mayAct, ui.Actions(actions...)), body)
	return page, nil
}

// prompts offers whatever the request waits for, or has left open.
func (p Request) prompts(c *page.Context, r *requests.Request) (ui.Node, error) {
	needsConsent, err := applications.NeedsConsent(c.Op, r)
	if err != nil {
		return nil, err
	}
	canAgree, err := applications.CanAgreeToMail(c.Op, r)
	if err != nil {
		return nil, err
	}
	again, err := offersAgain(c.Op, r)
	return ui.Nodes{
		ui.If(needsConsent, ui.Notice(ui.Warn, lang.T("料金か約款が変わりました"),
			ui.Actions(ui.Button(p.At(c)+"/consent", lang.T("新しい重要事項を読む"))))),
		ui.If(canAgree && (p.ByAnyone == nil || !p.ByAnyone(c)), ui.Notice(ui.Info, lang.T("契約書面は、紙でお届けします"),
			ui.Actions(ui.Secondary(p.At(c)+"/electronic", lang.T("電子交付を希望する"))))),
		again,
	}, err
}

func offersAgain(op *usecase.Op, r *requests.Request) (ui.Node, error) {
	end, err := r.Part(op)
	if err != nil {
		return nil, err
	}
	offers, err := changes.OffersAgain(op, cmp.Or(end, r))
	var links []ui.Link
	for _, offer := range offers {
		links = append(links, ui.To("~"+offer.Path, lang.F("%sを、もう一度申し込む", offer.Was)))
	}
	return ui.If(len(links) > 0, ui.Notice(ui.Info, lang.T("終了にともない取り消したお手続き"), ui.Menu(links...))), err
}

// Act is a one-page form on the request, which is read again inside the transaction.
func (p Request) Act(c *page.Context, d form.Direct, flash lang.Text, act func(*usecase.Op, *requests.Request) error) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	d.Back = ui.To(p.At(c), lang.List(r.Label(), lang.Same(r.Reference)))
	d.Act = func(op *usecase.Op) (form.Done, error) {
		r, err := p.Load(c, op)
		if err == nil {
			err = act(op, r)
		}
		return form.Done{To: p.At(c), Flash: flash}, err
	}
	return d.Run(c)
}

// Reply adds the maker's words to the thread.
func (p Request) Reply(c *page.Context) error {
	var words string
	return p.Act(c, form.Direct{Button: lang.T("送る"), Step: form.Step{Title: lang.T("メッセージを送る"), Fields: []*form.Field{form.Prose("words", lang.T("メッセージ"), &words)},
		Check: func() error { return c.Throttle("reply", 60) }}},
		lang.T("メッセージを送りました。"), func(op *usecase.Op, r *requests.Request) error { return r.Reply(op, lang.Same(words)) })
}

// Document shows one of the request's documents.
func (p Request) Document(c *page.Context) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	row, err := c.Op.Q.RequestDocument(c.Op, c.ID("id"), db.Ref(r.ID))
	if err != nil {
		return err
	}
	return ShowDocument(c, row, ui.To(p.At(c), r.Label()))
}

// ShowDocument shows a document as it was issued.
func ShowDocument(c *page.Context, row db.Document, back ui.Link) error {
	d, err := documents.Read(row)
	if err != nil {
		return err
	}
	return c.Show(ui.Page{Title: d.Title, Lead: lang.F("%s 交付", display.Moment(row.CreatedAt.Time())), Back: back, Tools: ui.Actions(ui.Print()), Narrow: true, Body: ui.Nodes{parts.Document(d)}})
}

// File sends an attachment, always as a download.
func (p Request) File(c *page.Context) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	file, err := c.Op.Q.Attachment(c.Op, c.ID("id"), r.ID)
	if err != nil {
		return err
	}
	return c.DownloadBytes(fmt.Sprint(r.Reference, "-", file.ID, ".", path.Base(file.ContentType)), file.ContentType, file.Content)
}
