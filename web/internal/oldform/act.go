package form

import (
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// Done is where a form leads.
type Done struct {
	To    string
	Flash lang.Text
	// Page is shown in place of going anywhere, for what can be shown only once.
	Page *ui.Page
	// Outcome spells out what a preview shows. The act is undone unless it comes out as the preview did.
	Outcome string
}

// To goes to a page with a word on what was done.
func To(address string, flash lang.Text) Done { return Done{To: address, Flash: flash} }

// Received goes to a new request's page. It takes a use case's results as they come.
func Received(r *requests.Request, err error) (Done, error) {
	if err != nil {
		return Done{}, err
	}
	return Done{To: "~" + r.Path() + "?done=1", Outcome: OutcomeOf(r)}, nil
}

// OutcomeOf spells out what a new request will do.
func OutcomeOf(r *requests.Request) string {
	return fmt.Sprint(r.Kind, r.State, r.EffectiveOn, r.Facts)
}

// Act is what a form does, in one transaction.
type Act func(*usecase.Op) (Done, error)

func (d Done) finish(c *page.Context) error {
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
func submission(c *page.Context) string {
	if c.Posted(tokenField) == "" {
		return ""
	}
	return c.App.Secrets.Sign(tokenField, c.Browser(), c.Request().URL.Path, c.Posted(tokenField))
}

// earlier returns where this very form led, if it has been sent before.
func earlier(op *usecase.Op, name string) (Done, bool, error) {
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
func once(c *page.Context, act Act) (done Done, err error) {
	name := submission(c)
	err = c.Write(func(op *usecase.Op) (err error) {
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
	// Review, if set, draws what Act found. An act with an outcome then takes a second press of the button.
	Review func() ui.Node
}

// Run shows the form, or acts on it.
func (d Direct) Run(c *page.Context) error {
	if !c.Posting() {
		return d.show(c, nil, "")
	}
	values, closeFiles := d.posted(c)
	defer closeFiles()
	if err := d.bind(values); err != nil {
		return d.show(c, err, "")
	}
	done, err := d.act(c)
	switch {
	case c.Echo.Response().Committed:
		return err
	case errors.Is(err, errNotPreviewed):
		return d.show(c, nil, done.Outcome)
	case err != nil:
		return d.show(c, err, "")
	}
	return done.finish(c)
}

var errNotPreviewed = errors.New("the outcome has not been shown")

const outcomeField = "outcome"

func (d Direct) act(c *page.Context) (Done, error) {
	if d.Act == nil {
		return d.Do()
	}
	return once(c, func(op *usecase.Op) (Done, error) {
		done, err := d.Act(op)
		if err == nil && d.Review != nil && done.Outcome != "" && !c.App.Secrets.Verify(c.Posted(outcomeField), outcomeField, done.Outcome) {
			return done, errNotPreviewed
		}
		return done, err
	})
}

func (d Direct) show(c *page.Context, err error, outcome string) error {
	status := d.blame(c, err)
	drawn := d.form(c.Frame.Here, d.Button, newToken())
	drawn.Danger = d.Danger
	var review ui.Node
	if outcome != "" {
		drawn.Hidden = append(drawn.Hidden, ui.Param{Name: outcomeField, Value: c.App.Secrets.Sign(outcomeField, outcome)})
		review = ui.Nodes{ui.Notice(ui.Warn, lang.T("まだ完了していません"),
			ui.P(lang.T("次の内容を確かめて、もう一度ボタンを押してください。"))), d.Review()}
	}
	body := ui.Nodes{d.summary(), review, d.Intro, drawn, d.Outro}
	return c.ShowWith(status, ui.Page{Title: d.Title, Lead: d.Lead, Back: d.Back, Narrow: true, Failed: err != nil, Body: body})
}
