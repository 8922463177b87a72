package form

import (
	"crypto/rand"
	"fmt"

	"mypage/internal/app/drafts"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// Act is what a form does, in one transaction.
type Act func(*usecase.Op) (Done, error)

// Done is where a form leads.
type Done struct {
	To    string
	Flash lang.Text
	// Page is shown in place of going anywhere, for what can be shown only once.
	Page ui.Node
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

// OutcomeOf spells out what a new request will do. It takes only the stored
// languages, so that a check page outlives the adding of another.
func OutcomeOf(r *requests.Request) string {
	var facts []string
	for _, fact := range r.Facts {
		label, value := fact.Label, fact.Value
		facts = append(facts, fmt.Sprintf("{{%s %s} {%s %s}}", label.JA, label.EN, value.JA, value.EN))
	}
	return fmt.Sprint(r.Kind, r.State, r.EffectiveOn, facts)
}

func (d Done) finish(c *page.Context) error {
	if d.Page != nil {
		return c.Render(d.Page)
	}
	c.Flash(d.Flash)
	return c.Redirect(d.To)
}

// The hidden fields that every form has.
const (
	tokenField   = "submission"
	outcomeField = "outcome"
)

func newToken() ui.Param { return ui.Param{Name: tokenField, Value: rand.Text()} }

// submission names one sending of one form, or is "" for a form that came without its token.
func submission(c *page.Context) string {
	if c.Posted(tokenField) == "" {
		return ""
	}
	return c.App.Secrets.Sign(tokenField, c.Browser(), c.Request().URL.Path, c.Posted(tokenField))
}

// once acts unless this form has already, so that a double click acts once.
func once(c *page.Context, act Act) (done Done, err error) {
	name := submission(c)
	err = c.Write(func(op *usecase.Op) error {
		to, repeated, err := drafts.Sent(op, name)
		if err != nil {
			return err
		}
		if repeated {
			done = Done{To: to}
			return nil
		}
		if done, err = act(op); err != nil {
			return err
		}
		return drafts.MarkSent(op, name, done.To)
	})
	return done, err
}
