package staff

import (
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// returningTo makes a form's act of a use case that returns only an error.
func returningTo(back ui.Link, act func(*usecase.Op) error) form.Act {
	return func(op *usecase.Op) (form.Done, error) {
		if err := act(op); err != nil {
			return form.Done{}, err
		}
		return form.To(back.Href, lang.T("記録しました。")), nil
	}
}

// reasonOnlyForm is the answers of a form that asks for nothing but a reason.
type reasonOnlyForm struct {
	Reason string `form:"reason" validate:"required,max=500"`
}

// askReason is the field that most of the console's forms end with.
func askReason(to *string) *form.Field { return form.Text(to, lang.T("理由")) }

func askReasonForCustomer(to *string) *form.Field {
	return askReason(to).Hint(lang.T("お客さまに伝わります。"))
}

// accountJourney is a journey of at most one step, which returns to the customer's page.
type accountJourney struct {
	Title, Lead lang.Text
	// Answers and Fields make the step. Without them, the journey is only its check page.
	Answers any
	Fields  []*form.Field
	Act     func(*usecase.Op) error
	// Review draws what Act found.
	Review form.Review
	// Outcome spells out what Review shows, and so ties the act to it. It is asked once Act has succeeded.
	Outcome func() string
	Danger  bool
}

// Run shows the journey's page, or acts on it.
func (j accountJourney) Run(c *page.Context) error {
	back := customerLink(c)
	journey := form.Journey{
		Title:  j.Title,
		Lead:   j.Lead,
		Back:   back,
		Review: j.Review,
		Button: lang.F("%sを確定する", j.Title),
		Danger: j.Danger,
		Act: func(op *usecase.Op) (form.Done, error) {
			done, err := returningTo(back, j.Act)(op)
			if err != nil {
				return form.Done{}, err
			}
			if j.Outcome != nil {
				done.Outcome = j.Outcome()
			}
			return done, nil
		},
	}
	if len(j.Fields) > 0 {
		journey.Steps = []form.Builder{form.Fixed(form.Step{Answers: j.Answers, Fields: j.Fields})}
	}
	return journey.Run(c)
}
