package form

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// Journey is a form of one or more steps and a check page. What is entered stays
// in an encrypted draft, so that neither Back nor an error loses it.
type Journey struct {
	Title, Lead lang.Text
	Back        ui.Link
	// Steps are built in turn, each knowing the answers before it. One that returns nil is skipped.
	Steps []func() *Step
	// Review adds to the check page. Act has just been rehearsed, so it can show what Act found.
	Review func() ui.Node
	// Last are fields on the check page itself, for what a draft cannot hold.
	Last   []*Field
	Button lang.Text
	Danger bool
	// Guard, if set, runs before the real act and outside its transaction.
	Guard func() error
	Act   Act
}

const checkStep = "check"

// run is a journey within one request.
type run struct {
	Journey
	c         *page.Context
	query     url.Values
	draftName string
	draft     map[string]url.Values
	passed    []*Step
	// outcome is that of the last rehearsal.
	outcome string
}

// Run shows the step that was asked for, or the first one before it that is not yet sound.
func (j Journey) Run(c *page.Context) error {
	r := &run{Journey: j, c: c, query: c.Request().URL.Query()}
	wanted := r.query.Get("step")
	r.query.Del("step")
	if err := r.loadDraft(); err != nil {
		return err
	}
	// After the draft, which goes in the same transaction that records the submission.
	if done, repeated, err := earlier(c.Op, submission(c)); err != nil {
		return err
	} else if repeated {
		return done.finish(c)
	}
	var justPosted *Step
	for _, build := range j.Steps {
		step := build()
		if step == nil {
			continue
		}
		values, answered := r.draft[step.name()]
		switch here := wanted == "" || wanted == step.name(); {
		case here && c.Posting() && justPosted == nil:
			if err := r.take(step); err != nil {
				return r.show(step, err)
			}
			justPosted = step
		case here && !c.Posting():
			if answered {
				_ = step.bind(values) // only to fill the fields in
			}
			return r.show(step, nil)
		case !answered:
			return c.Redirect(r.address(step.name()))
		default:
			if err := step.bind(values); err != nil {
				return r.show(step, err)
			}
		}
		r.passed = append(r.passed, step)
	}
	if wanted == checkStep && c.Posting() {
		return r.confirm()
	}
	if err := r.rehearse(); err != nil {
		return r.refuse(err, justPosted)
	}
	if wanted != checkStep {
		return c.Redirect(r.address(checkStep))
	}
	return r.showCheck(&Step{Fields: j.Last}, nil)
}

func (r *run) address(step string) string {
	query := maps.Clone(r.query)
	query.Set("step", step)
	return r.c.Request().URL.EscapedPath() + "?" + query.Encode()
}

func (r *run) loadDraft() error {
	c := r.c
	r.draft, r.draftName = map[string]url.Values{}, c.App.Secrets.Sign("draft", c.Browser(), fmt.Sprint(c.Op.Actor.UserID, " ", c.Op.Actor.CustomerID), r.address(""))
	sealed, found, err := db.Optional(c.Op.Q.Draft(c.Op, r.draftName, c.Op.Instant()))
	if !found {
		return err
	}
	text, err := c.App.Secrets.Open(r.draftName, sealed)
	return errors.Join(err, json.Unmarshal([]byte(text), &r.draft))
}

// take binds a posted step, and keeps it if it is sound.
func (r *run) take(step *Step) error {
	values, _ := step.posted(r.c)
	if err := step.bind(values); err != nil {
		return err
	}
	if r.c.Op.Actor.Kind == access.Visitor {
		if err := r.c.Throttle("draft", 300); err != nil {
			return err
		}
	}
	r.draft[step.name()] = values
	return r.c.Write(func(op *usecase.Op) error {
		return op.Q.SaveDraft(op, r.draftName, op.App.Secrets.Seal(r.draftName, db.JSON(r.draft)), db.At(op.Now.Add(keepFor)))
	})
}

func (r *run) rehearse() error {
	return r.c.App.Rehearse(r.c.Op, r.c.Op.Actor, func(op *usecase.Op) error {
		done, err := r.Act(op)
		r.outcome = done.Outcome
		return err
	})
}

// refuse shows a refusal on the step that has its field, or else on the fallback or the check page.
func (r *run) refuse(err error, fallback *Step) error {
	for _, step := range r.passed {
		if refusal := fault.As(err); refusal != nil && step.field(refusal.Field) != nil {
			return r.show(step, err)
		}
	}
	if fallback != nil {
		return r.show(fallback, err)
	}
	return r.showCheck(&Step{Fields: r.Last}, err)
}

// digest ties the check page to the answers that it showed.
func (r *run) digest() string { return r.c.App.Secrets.Sign("answers", db.JSON(r.draft)) }

var (
	errChanged = fault.Conflict(lang.T("確認のあとで、入力内容が変わりました。もう一度ご確認ください。"))
	errOutcome = fault.Conflict(lang.T("ご確認のあとの出来事で、このお手続きの結果が変わりました。まだ行っていませんので、もう一度ご確認ください。"))
)

// asShown refuses an outcome other than the check page's. A program that sends none takes whatever comes.
func (r *run) asShown(done Done) error {
	if shown := r.c.Posted(outcomeField); shown != "" && !r.c.App.Secrets.Verify(shown, outcomeField, done.Outcome) {
		return errOutcome
	}
	return nil
}

func (r *run) confirm() error {
	last := &Step{Fields: r.Last, Check: r.Guard}
	values, closeFiles := last.posted(r.c)
	defer closeFiles()
	if r.c.Posted("answers") != r.digest() || submission(r.c) == "" {
		return r.showCheck(last, errors.Join(errChanged, r.rehearse()))
	}
	if err := last.bind(values); err != nil {
		return r.showCheck(last, errors.Join(err, r.rehearse()))
	}
	done, err := once(r.c, func(op *usecase.Op) (Done, error) {
		// A second tab has its own token, but the same draft.
		_, unsent, err := db.Optional(op.Q.Draft(op, r.draftName, op.Instant()))
		if err != nil {
			return Done{}, err
		}
		if !unsent && len(r.passed) > 0 {
			return Done{}, fault.Conflict(lang.T("この内容は、すでに送信されています。"))
		}
		done, err := r.Act(op)
		if err != nil {
			return Done{}, err
		}
		r.outcome = done.Outcome
		if err := r.asShown(done); err != nil {
			return Done{}, err
		}
		return done, op.Q.DropDraft(op, r.draftName)
	})
	if err != nil {
		return r.refuse(err, nil)
	}
	return done.finish(r.c)
}

func (r *run) page(stage ui.Node, failed bool, body ...ui.Node) ui.Page {
	return ui.Page{Title: r.Title, Lead: r.Lead, Back: r.Back, Top: stage, Narrow: true, Failed: failed, Body: body}
}

func (r *run) show(step *Step, err error) error {
	status := step.blame(r.c, err)
	drawn := step.form(r.address(step.name()), lang.T("次へ"))
	if i := slices.Index(r.passed, step); i > 0 || i < 0 && len(r.passed) > 0 {
		if i < 0 {
			i = len(r.passed)
		}
		drawn.After = ui.Secondary(r.address(r.passed[i-1].name()), lang.T("戻る"))
	}
	return r.c.ShowWith(status, r.page(ui.Stages(0), err != nil, step.summary(), ui.Heading(step.Title), step.Intro, drawn, step.Outro))
}

func (r *run) showCheck(last *Step, err error) error {
	status := last.blame(r.c, err)
	var facts []ui.Fact
	for _, step := range r.passed {
		facts = append(facts, step.facts(r.address(step.name()))...)
	}
	var review ui.Node
	if r.Review != nil {
		review = r.Review()
	}
	drawn := last.form(r.address(checkStep), r.Button, newToken(), ui.Param{Name: "answers", Value: r.digest()})
	// After a refusal there is no new outcome, and the one that was checked still stands.
	shown := r.c.Posted(outcomeField)
	if r.outcome != "" {
		shown = r.c.App.Secrets.Sign(outcomeField, r.outcome)
	}
	drawn.Hidden = append(drawn.Hidden, ui.Param{Name: outcomeField, Value: shown})
	drawn.Danger = r.Danger
	return r.c.ShowWith(status, r.page(ui.Stages(1), err != nil, last.summary(),
		ui.If(len(facts) > 0, ui.Card(lang.T("内容をご確認ください"), ui.Facts(facts...))), review, drawn))
}
