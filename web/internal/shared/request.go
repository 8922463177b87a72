package shared

import (
	"errors"
	"fmt"
	"path"

	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/desk"
	"mypage/internal/documents"
	"mypage/internal/lang"
	"mypage/internal/requests"
	"mypage/internal/say"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/kit"
)

// Load finds the request that an address names, for whoever may see it.
type Load func(*kit.Context, *core.Op) (*requests.Request, error)

// Request serves one request's pages, wherever it is reached from.
type Request struct {
	Load Load
	// At returns the address of its page.
	At func(*kit.Context) string
}

// Body returns a request's documents and thread.
func (p Request) Body(c *kit.Context, r *requests.Request, thread []db.RequestEvent) (ui.Node, error) {
	papers, papersErr := c.Op.Q.RequestDocuments(c.Op, db.Ref(r.ID))
	files, err := c.Op.Q.Attachments(c.Op, r.ID)
	if c.Op.Actor.Kind == core.Visitor {
		files = nil
	}
	return ui.Nodes{parts.Shelf(p.At(c), papers, files), parts.Thread(thread)}, errors.Join(papersErr, err)
}

// Page is a request as its maker sees it.
func (p Request) Page(c *kit.Context, r *requests.Request, actions ...ui.Node) (ui.Page, error) {
	thread, threadErr := r.Thread(c.Op, false)
	body, err := p.Body(c, r, thread)
	page, at := ui.Page{Title: r.Label(), Narrow: true}, p.At(c)
	if c.Query("done") != "" && len(thread) > 0 {
		page.Top, page.Body = ui.Stages(2), ui.Nodes{ui.Notice(ui.Good, lang.F("受け付けました（受付番号 %s）", "Received, with reference %s", r.Reference), ui.Prose(thread[len(thread)-1].BodyText))}
	}
	if r.AcceptsReplies() {
		actions = append(actions, ui.Secondary(at+"/reply", lang.T("メッセージを送る", "Send a message")))
	}
	if desk.Withdrawable(r, c.Op.Today) {
		actions = append(actions, ui.Secondary(at+"/withdraw", lang.T("取り下げる", "Withdraw it")))
	}
	page.Body = append(page.Body, parts.RequestFacts(r), ui.If(!c.Op.Actor.ReadOnly, ui.Actions(actions...)), body)
	return page, errors.Join(threadErr, err)
}

// Act is a one-page form on the request, which is read again inside the transaction.
func (p Request) Act(c *kit.Context, d form.Direct, flash lang.Text, act func(*core.Op, *requests.Request) error) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	d.Back = ui.To(p.At(c), lang.List(r.Label(), lang.Same(r.Reference)))
	d.Act = func(op *core.Op) (form.Done, error) {
		r, err := p.Load(c, op)
		if err == nil {
			err = act(op, r)
		}
		return form.Done{To: p.At(c), Flash: flash}, err
	}
	return d.Run(c)
}

// Reply adds the maker's words to the thread.
func (p Request) Reply(c *kit.Context) error {
	var words string
	return p.Act(c, form.Direct{Button: lang.T("送る", "Send"), Step: form.Step{Title: lang.T("メッセージを送る", "Send a message"), Fields: []*form.Field{form.Prose("words", lang.T("メッセージ", "Message"), &words)},
		Check: func() error { return c.Throttle("reply", 60) }}},
		lang.T("メッセージを送りました。", "Your message is sent."), func(op *core.Op, r *requests.Request) error { return r.Reply(op, lang.Same(words)) })
}

// Withdraw takes the request back.
func (p Request) Withdraw(c *kit.Context) error {
	return p.Act(c, form.Direct{Step: form.Step{Title: lang.T("お手続きの取り下げ", "Withdraw this request")}, Button: lang.T("取り下げる", "Withdraw it"), Danger: true,
		Lead: lang.T("取り下げると、このお手続きは行われません。", "Once withdrawn, it will not be carried out.")}, lang.T("取り下げました。", "It is withdrawn."), desk.Withdraw)
}

// Document shows one of the request's documents.
func (p Request) Document(c *kit.Context) error {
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
func ShowDocument(c *kit.Context, row db.Document, back ui.Link) error {
	d, err := documents.Read(row)
	if err != nil {
		return err
	}
	return c.Show(ui.Page{Title: d.Title, Lead: lang.F("%s 交付", "Issued on %s. The Japanese text is the document.", say.Moment(row.CreatedAt.Time())), Back: back, Tools: ui.Actions(ui.Print()), Narrow: true, Body: ui.Nodes{parts.Document(d)}})
}

// File sends an attachment, always as a download.
func (p Request) File(c *kit.Context) error {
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
