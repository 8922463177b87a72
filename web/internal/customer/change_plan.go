package customer

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/planview"
	"mypage/views/ui"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type planForm struct {
	Plan   string `form:"plan" validate:"required"`
	Resize bool   `form:"resize"`
}

type planDayForm struct {
	Early bool `form:"early" validate:"required"`
}

type planExceptionForm struct {
	On     billing.Date `form:"on" validate:"required"`
	Reason string       `form:"reason" validate:"required,max=4000"`
}

// planJourney is the steps of changing plan, with or without a new size.
type planJourney struct {
	c        *page.Context
	contract *contracts.Contract

	plan      planForm
	size      fields.SizeForm
	day       planDayForm
	exception planExceptionForm
	attested  bool
}

func changePlan(c *page.Context, contract *contracts.Contract) error {
	j := &planJourney{c: c, contract: contract, plan: planForm{Plan: c.Query("plan")}}
	return ask(c, form.Journey{
		Title:  lang.T("change form|プランの変更"),
		Back:   view.ContractLink(contract),
		Steps:  []form.Builder{j.planStep, j.sizeStep, j.dayStep, j.exceptionStep, fields.Attestation(&j.attested)},
		Review: j.review,
		Button: lang.T("プランの変更を申し込む"),
	}, j.request)
}

func (j *planJourney) chosen() changes.Option {
	return changes.OptionFor(j.c.Op, j.contract, j.c.Op.Catalog.Plan(j.plan.Plan))
}

func (j *planJourney) planStep() (*form.Step, error) {
	elsewhere := changes.AtOtherVoltages(j.c.Op, j.contract)
	namedInAddress := func(o changes.Option) bool { return o.Plan.ID == j.plan.Plan }
	asksElsewhere := j.c.Query("voltage") == "other" || slices.ContainsFunc(elsewhere, namedInAddress)
	intro := view.PlanChoiceData{
		Contract:         j.contract,
		HasOtherVoltages: len(elsewhere) > 0,
		AtOtherVoltages:  len(elsewhere) > 0 && asksElsewhere,
	}
	listed := elsewhere
	if !intro.AtOtherVoltages {
		listed = changes.Options(j.c.Op, j.contract)
	}
	return &form.Step{
		Name:    "plan",
		Intro:   view.PlanChoice(intro),
		Answers: &j.plan,
		Fields: []*form.Field{
			form.One(&j.plan.Plan, lang.T("新しいプラン"), planOptions(listed)...),
			form.Tick(&j.plan.Resize, lang.T("契約の大きさも、同じ日に変える")),
		},
	}, nil
}

// planOptions puts first the plans that can be had as things are, and last those that cannot be had at all.
func planOptions(listed []changes.Option) []form.Option[string] {
	var possible, withSize, closed []form.Option[string]
	for _, o := range listed {
		option := form.Option[string]{Value: o.Plan.ID, Label: display.Plan(o.Plan), Note: o.Words()}
		switch {
		case o.Refusal.IsZero():
			possible = append(possible, option)
		case o.NeedsSize:
			withSize = append(withSize, option)
		default:
			option.Disabled = true
			closed = append(closed, option)
		}
	}
	return slices.Concat(possible, withSize, closed)
}

func (j *planJourney) sizeStep() (*form.Step, error) {
	chosen := j.chosen()
	if chosen.NeedsSize {
		j.plan.Resize = true // so that the check page says so too
	}
	if !j.plan.Resize {
		return nil, nil
	}
	plan := chosen.Plan
	asked := append(j.size.Fields(plan), j.size.MeasuredField(plan))
	asked[0].OptionalIf(plan.Measurable)
	return &form.Step{
		// The step is named for its unit, so that a figure in the draft never carries over into another.
		Name:    "size-" + string(plan.Unit),
		Title:   display.Plan(plan),
		Intro:   planview.SizeIntro(plan),
		Answers: &j.size,
		Fields:  asked,
		Check: func() error {
			_, err := j.size.Asked().For(plan)
			return err
		},
	}, nil
}

func (j *planJourney) dayStep() (*form.Step, error) {
	chosen := j.chosen()
	options := []form.Option[bool]{
		{Value: false, Label: display.LongDate(chosen.Earliest)},
		{Value: true, Label: lang.T("例外として、もっと早い日を相談する")},
	}
	return &form.Step{
		Name:    "when",
		Intro:   view.PlanTiming(chosen),
		Answers: &j.day,
		Fields:  []*form.Field{form.One(&j.day.Early, lang.T("変更する日"), options...)},
	}, nil
}

func (j *planJourney) exceptionStep() (*form.Step, error) {
	if !j.day.Early {
		return nil, nil
	}
	return &form.Step{
		Name:    "exception",
		Answers: &j.exception,
		Fields: []*form.Field{
			form.Date(&j.exception.On, lang.T("希望する日")),
			form.Prose(&j.exception.Reason, lang.T("理由")),
		},
	}, nil
}

func (j *planJourney) review() (ui.Node, error) {
	return view.PlanReview(j.contract.PlanOn(j.c.Op.Today), j.chosen()), nil
}

func (j *planJourney) request(op *usecase.Op) (*requests.Request, error) {
	return changes.RequestPlan(op, j.contract.ID, changes.PlanChange{
		Plan:     j.plan.Plan,
		Size:     j.size.Asked(),
		On:       j.exception.On,
		Reason:   j.exception.Reason,
		Attested: j.attested,
	})
}
