package form

import (
	"crypto/rand"
	"time"

	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/lang"
	"mypage/internal/requests"
	"mypage/views/ui"
	"mypage/web/internal/kit"
)

// Done is where a form leads.
type Done struct {
	To    string
	Flash lang.Text
	// Page is shown in place of going anywhere, for what can be shown only once.
	Page *ui.Page
}

// To goes to a page with a word on what was done.
func To(address, ja, en string) Done { return Done{To: address, Flash: lang.T(ja, en)} }

// Received goes to a new request's page. It takes a use case's results as they come.
func Received(r *requests.Request, err error) (Done, error) {
	if err != nil {
		return Done{}, err
	}
	return Done{To: "~" + r.Path() + "?done=1"}, nil
}

// Act is what a form does, in one transaction.
type Act func(*core.Op) (Done, error)

func (d Done) finish(c *kit.Context) error {
	if d.Page != nil {
		return c.Show(*d.Page)
	}
	c.Flash(d.Flash)
	return c.Redirect(d.To)
}

const (
	tokenField = "submission"
	keepFor    = 24 * time.Hour
)

func newToken() ui.Param { return ui.Param{Name: tokenField, Value: rand.Text()} }

// submission names one sending of one form, or is "" for a form that came without its token.
func submission(c *kit.Context) string {
	if c.Posted(tokenField) == "" {
		return ""
	}
	return c.App.Secrets.Sign(tokenField, c.Browser(), c.Request().URL.Path, c.Posted(tokenField))
}

// earlier returns where this very form led, if it has been sent before.
func earlier(op *core.Op, name string) (Done, bool, error) {
	if name == "" {
		return Done{}, false, nil
	}
	sealed, found, err := db.Optional(op.Q.Submission(op, name))
	if !found {
		return Done{}, false, err
	}
	to, err := op.App.Secrets.Open(tokenField, sealed)
	return Done{To: to}, true, err
}

// once acts unless this form has already, so that a double click acts once.
func once(c *kit.Context, act Act) (done Done, err error) {
	name := submission(c)
	err = c.Write(func(op *core.Op) (err error) {
		var repeated bool
		if done, repeated, err = earlier(op, name); repeated || err != nil {
			return err
		}
		if done, err = act(op); err != nil || name == "" {
			return err
		}
		return op.Q.AddSubmission(op, name, c.App.Secrets.Seal(tokenField, done.To), db.At(op.Now.Add(keepFor)))
	})
	return done, err
}

// Direct is a form of one page, with no check page and no draft.
type Direct struct {
	Step
	Lead   lang.Text
	Back   ui.Link
	Button lang.Text
	Danger bool
	// Act runs once, in a transaction. Do is for work that manages its own, or sends a file and returns an empty Done.
	Act Act
	Do  func() (Done, error)
}

// Run shows the form, or acts on it.
func (d Direct) Run(c *kit.Context) error {
	var err error
	if c.Posting() {
		values, closeFiles := d.posted(c)
		defer closeFiles()
		var done Done
		if err = d.bind(values); err == nil && d.Act != nil {
			done, err = once(c, d.Act)
		} else if err == nil {
			done, err = d.Do()
		}
		if c.Echo.Response().Committed {
			return err
		} else if err == nil {
			return done.finish(c)
		}
	}
	status, drawn := d.blame(c, err), d.form(c.Frame.Here, d.Button, newToken())
	drawn.Danger = d.Danger
	return c.ShowWith(status, ui.Page{Title: d.Title, Lead: d.Lead, Back: d.Back, Narrow: true, Failed: err != nil, Body: ui.Nodes{d.summary(), d.Intro, drawn, d.Outro}})
}
