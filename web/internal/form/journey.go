package form

import (
	"fmt"
	"maps"
	"net/url"

	"mypage/internal/app/access"
	"mypage/internal/app/drafts"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// Journey is a form of one or more steps and a check page. What is entered stays
// in an encrypted draft, so that neither Back nor an error loses it.
type Journey struct {
	Title, Lead lang.Text
	Back        ui.Link
	Steps       []Builder
	// Review adds to the check page. Act has just been rehearsed, so it can show what Act found.
	Review Review
	// Last has the fields on the check page itself, for what a draft cannot hold.
	// Its Check runs before the real act, and outside its transaction.
	Last   Step
	Button lang.Text
	Danger bool
	Act    Act
}

// Builder makes a step, knowing the answers before it. One that returns nil is skipped.
type Builder func() (*Step, error)

// Fixed is the builder of a step that does not depend on earlier answers.
func Fixed(step Step) Builder { return func() (*Step, error) { return &step, nil } }

const checkStep = "check"

// run is a journey within one request.
type run struct {
	Journey
	c *page.Context
	// query is the address's, without the step.
	query     url.Values
	draftName string
	draft     drafts.Answers
	passed    []*Step
	// outcome is that of the last rehearsal.
	outcome string
}

// Run shows the step that was asked for, or the first one before it that is not yet sound.
func (j Journey) Run(c *page.Context) error {
	r := &run{Journey: j, c: c, query: c.Request().URL.Query()}
	wanted := r.query.Get("step")
	r.query.Del("step")
	if err := r.Last.prepare(); err != nil {
		return err
	}
	if err := r.loadDraft(); err != nil {
		return err
	}
	// After the draft, which goes in the same transaction that records the submission.
	to, repeated, err := drafts.Sent(c.Op, submission(c))
	if err != nil {
		return err
	}
	if repeated {
		return c.Redirect(to)
	}
	return r.walk(wanted)
}

// walk replays the steps in order, and stops at the one that needs the reader.
func (r *run) walk(wanted string) error {
	var justPosted *Step
	for _, build := range r.Steps {
		step, err := build()
		if err != nil {
			return err
		}
		if step == nil {
			continue
		}
		if err := step.prepare(); err != nil {
			return err
		}
		values, answered := r.draft[step.name()]
		here := wanted == "" || wanted == step.name()
		switch {
		case here && r.c.Posting() && justPosted == nil:
			if err := r.take(step); err != nil {
				return r.showStep(step, err)
			}
			justPosted = step
		case here && !r.c.Posting():
			if answered {
				_ = step.bind(values) // only to fill the fields in
			}
			return r.showStep(step, nil)
		case !answered:
			return r.c.Redirect(r.address(step.name()))
		default:
			if err := step.bind(values); err != nil {
				return r.showStep(step, err)
			}
		}
		r.passed = append(r.passed, step)
	}
	return r.arrive(wanted, justPosted)
}

// arrive goes on to the check page or the act, once every step is sound.
func (r *run) arrive(wanted string, justPosted *Step) error {
	if wanted == checkStep && r.c.Posting() {
		return r.confirm()
	}
	if err := r.rehearse(); err != nil {
		return r.refuse(err, justPosted)
	}
	if wanted != checkStep {
		return r.c.Redirect(r.address(checkStep))
	}
	return r.showCheck(nil)
}

func (r *run) address(step string) string {
	query := maps.Clone(r.query)
	query.Set("step", step)
	return r.c.Request().URL.EscapedPath() + "?" + query.Encode()
}

// loadDraft finds what this browser has entered at this address, as this user and for this account.
func (r *run) loadDraft() (err error) {
	actor := r.c.Op.Actor
	who := fmt.Sprint(actor.UserID, " ", actor.CustomerID)
	r.draftName = r.c.App.Secrets.Sign("draft", r.c.Browser(), who, r.address(""))
	r.draft, err = drafts.Load(r.c.Op, r.draftName)
	return err
}

// take binds a posted step, and keeps it if it is sound.
func (r *run) take(step *Step) error {
	const visitorsDrafts = 300
	values, _ := step.posted(r.c) // a step has no file
	if err := step.bind(values); err != nil {
		return err
	}
	if r.c.Op.Actor.Kind == access.Visitor {
		if err := r.c.Throttle("draft", visitorsDrafts); err != nil {
			return err
		}
	}
	r.draft[step.name()] = values
	return r.c.Write(func(op *usecase.Op) error { return drafts.Save(op, r.draftName, r.draft) })
}

func (r *run) rehearse() error {
	return r.c.App.Rehearse(r.c.Op, r.c.Op.Actor, func(op *usecase.Op) error {
		done, err := r.Act(op)
		r.outcome = done.Outcome
		return err
	})
}

// refuse shows a refusal on the step that has its field, or else on the fallback or the check page.
func (r *run) refuse(problem error, fallback *Step) error {
	for _, step := range r.passed {
		if step.fieldBlamedBy(problem) != nil {
			return r.showStep(step, problem)
		}
	}
	if fallback != nil {
		return r.showStep(fallback, problem)
	}
	return r.showCheck(problem)
}

func (r *run) showStep(step *Step, problem error) error {
	status := step.blame(r.c, problem)
	drawn := step.form(r.address(step.name()), lang.T("次へ"))
	if previous := r.before(step); previous != nil {
		drawn.After = ui.Secondary(r.address(previous.name()), lang.T("戻る"))
	}
	return r.c.RenderWith(status, ui.FormPage(ui.FormPageData{
		Page:     r.page(ui.Entering, problem),
		Problems: step.problems(),
		Heading:  step.Title,
		Intro:    step.Intro,
		Form:     drawn,
		Outro:    step.Outro,
	}))
}

// before returns the step that comes before this one, or nil for the first.
func (r *run) before(step *Step) (previous *Step) {
	for _, passed := range r.passed {
		if passed == step {
			break
		}
		previous = passed
	}
	return previous
}

func (r *run) page(stage ui.Stage, problem error) ui.Page {
	return ui.Page{
		Title:  r.Title,
		Lead:   r.Lead,
		Back:   r.Back,
		Top:    ui.Stages(stage),
		Narrow: true,
		Failed: problem != nil,
	}
}
