package form

import (
	"errors"

	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// Direct is a form of one page, with no check page and no draft.
type Direct struct {
	Step
	Lead   lang.Text
	Back   ui.Link
	Button lang.Text
	Danger bool
	// Act runs once, in a transaction.
	Act Act
	// Do takes Act's place for work that manages its own transactions, or sends a file and returns an empty Done.
	Do func() (Done, error)
	// Review, if set, draws what Act found. An act with an outcome then takes a second press of the button.
	Review Review
}

// Review draws what the last rehearsal of an act found.
type Review func() (ui.Node, error)

var errNotPreviewed = errors.New("the outcome has not been shown")

// Run shows the form, or acts on it.
func (d Direct) Run(c *page.Context) error {
	if err := d.prepare(); err != nil {
		return err
	}
	if !c.Posting() {
		return d.show(c, nil)
	}
	values, closeFile := d.posted(c)
	defer closeFile()
	if err := d.bind(values); err != nil {
		return d.show(c, err)
	}
	done, err := d.act(c)
	switch {
	case c.Echo.Response().Committed: // Do has sent a file
		return err
	case errors.Is(err, errNotPreviewed):
		return d.preview(c, done.Outcome)
	case err != nil:
		return d.show(c, err)
	}
	return done.finish(c)
}

func (d Direct) act(c *page.Context) (Done, error) {
	if d.Act == nil {
		return d.Do()
	}
	return once(c, func(op *usecase.Op) (Done, error) {
		done, err := d.Act(op)
		if err != nil {
			return Done{}, err
		}
		needsPreview := d.Review != nil && done.Outcome != ""
		if needsPreview && !c.App.Secrets.Verify(c.Posted(outcomeField), outcomeField, done.Outcome) {
			return done, errNotPreviewed
		}
		return done, nil
	})
}

func (d Direct) show(c *page.Context, problem error) error {
	status := d.blame(c, problem)
	data := d.data(c)
	data.Page.Failed = problem != nil
	return c.RenderWith(status, ui.FormPage(data))
}

// preview shows what the act would do, and signs that into the form for the second press.
func (d Direct) preview(c *page.Context, outcome string) error {
	review, err := d.Review()
	if err != nil {
		return err
	}
	data := d.data(c)
	data.Unfinished = true
	data.Review = review
	signed := ui.Param{Name: outcomeField, Value: c.App.Secrets.Sign(outcomeField, outcome)}
	data.Form.Hidden = append(data.Form.Hidden, signed)
	return c.Render(ui.FormPage(data))
}

func (d Direct) data(c *page.Context) ui.FormPageData {
	drawn := d.form(c.Frame.Here, d.Button, newToken())
	drawn.Danger = d.Danger
	return ui.FormPageData{
		Page:     ui.Page{Title: d.Title, Lead: d.Lead, Back: d.Back, Narrow: true},
		Problems: d.problems(),
		Intro:    d.Intro,
		Form:     drawn,
		Outro:    d.Outro,
	}
}
