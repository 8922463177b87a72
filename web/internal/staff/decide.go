package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/decisions"
	"mypage/lang"
	"mypage/views/requestview"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type decisionForm struct {
	Words string `form:"words" validate:"required,max=4000"`
}

// decide takes one press of the button, or has a check page if the decision may correct bills.
func decide(c *page.Context) error {
	r, err := anyRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	possible, err := decisions.Decisions(c.Op, r)
	if err != nil {
		return err
	}
	decision := decisions.Decision(c.Param("decision"))
	name := view.DecisionName(r, decision, possible)
	back := requestLink(r)

	var in decisionForm
	words := form.Prose(&in.Words, lang.T("staff request page|理由・お客さまへの文面")).
		OptionalIf(!decisions.NeedsWords(r, decision))
	step := form.Step{Answers: &in, Fields: []*form.Field{words}}
	var preview correctionsPreview
	act := returningTo(back, func(op *usecase.Op) error {
		made, err := decisions.Decide(op, r.Reference, versionRead(c), decision, in.Words)
		if err != nil {
			return err
		}
		return preview.look(op, made)
	})

	if decisions.MayCorrectBills(r, decision) {
		return form.Journey{
			Title:  name,
			Back:   back,
			Steps:  []form.Builder{form.Fixed(step)},
			Review: preview.review,
			Button: name,
			Act:    act,
		}.Run(c)
	}
	step.Title = name
	step.Intro = requestview.Facts(r)
	return form.Direct{Step: step, Back: back, Button: name, Act: act}.Run(c)
}
