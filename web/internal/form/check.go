package form

import (
	"mypage/internal/app/drafts"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/views/ui"
)

const answersField = "answers"

var (
	errChanged = fault.Conflict(lang.T("確認のあとで、入力内容が変わりました。もう一度ご確認ください。"))
	errSent    = fault.Conflict(lang.T("この内容は、すでに送信されています。"))
	errOutcome = fault.Conflict(
		lang.T("ご確認のあとの出来事で、このお手続きの結果が変わりました。まだ行っていませんので、もう一度ご確認ください。"))
)

func (r *run) showCheck(problem error) error {
	status := r.Last.blame(r.c, problem)
	data := ui.FormPageData{
		Page:     r.page(ui.Checking, problem),
		Problems: r.Last.problems(),
		Form:     r.checkForm(),
	}
	for _, step := range r.passed {
		data.Answers = append(data.Answers, step.facts(r.address(step.name()))...)
	}
	if r.Review != nil {
		review, err := r.Review()
		if err != nil {
			return err
		}
		data.Review = review
	}
	return r.c.RenderWith(status, ui.FormPage(data))
}

// checkForm carries the answers and the outcome that the page shows, so that only those can be confirmed.
func (r *run) checkForm() ui.Form {
	// After a refusal there is no new outcome, and the one that was checked still stands.
	outcome := r.c.Posted(outcomeField)
	if r.outcome != "" {
		outcome = r.c.App.Secrets.Sign(outcomeField, r.outcome)
	}
	drawn := r.Last.form(r.address(checkStep), r.Button,
		newToken(),
		ui.Param{Name: answersField, Value: r.digest()},
		ui.Param{Name: outcomeField, Value: outcome})
	drawn.Danger = r.Danger
	return drawn
}

func (r *run) digest() string { return r.c.App.Secrets.Sign(answersField, r.draft.String()) }

// confirm acts on the check page's button.
func (r *run) confirm() error {
	values, closeFile := r.Last.posted(r.c)
	defer closeFile()
	if r.c.Posted(answersField) != r.digest() || submission(r.c) == "" {
		return r.checkAgain(errChanged)
	}
	if err := r.Last.bind(values); err != nil {
		return r.checkAgain(err)
	}
	done, err := once(r.c, r.actOnDraft)
	if err != nil {
		return r.refuse(err, nil)
	}
	return done.finish(r.c)
}

// checkAgain shows the check page with a problem. It rehearses first, as the page shows what the act finds.
func (r *run) checkAgain(problem error) error {
	if err := r.rehearse(); err != nil && fault.As(err) == nil {
		return err
	}
	return r.showCheck(problem)
}

func (r *run) actOnDraft(op *usecase.Op) (Done, error) {
	// A second tab has its own token, but the same draft.
	unsent, err := drafts.Exists(op, r.draftName)
	if err != nil {
		return Done{}, err
	}
	if !unsent && len(r.passed) > 0 {
		return Done{}, errSent
	}
	done, err := r.Act(op)
	if err != nil {
		return Done{}, err
	}
	r.outcome = done.Outcome
	// A program that sends no outcome takes whatever comes.
	shown := r.c.Posted(outcomeField)
	if shown != "" && !r.c.App.Secrets.Verify(shown, outcomeField, done.Outcome) {
		return Done{}, errOutcome
	}
	return done, drafts.Drop(op, r.draftName)
}
