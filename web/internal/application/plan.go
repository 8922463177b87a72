package application

import (
	"cmp"

	"mypage/billing"
	"mypage/internal/text/display"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/views/applicationview"
	"mypage/web/internal/form"
)

type planForm struct {
	Plan string `form:"plan" validate:"required"`
}

func (a *Application) planStep() (*form.Step, error) {
	estimator, err := usage.NewEstimator(a.c.Op)
	if err != nil {
		return nil, err
	}
	var options []form.Option[string]
	for _, plan := range a.c.Op.Catalog.Plans() {
		if useOf(plan) == a.use {
			options = append(options, a.planOption(estimator, plan))
		}
	}
	in := planForm{Plan: a.Service.Plan}
	return &form.Step{
		Name:    "plan",
		Title:   lang.T("プランを選ぶ"),
		Outro:   applicationview.EstimateNote(),
		Answers: &in,
		Fields:  []*form.Field{form.One(&in.Plan, lang.T("プラン"), options...)},
		Check: func() error {
			a.Service.Plan = in.Plan
			return nil
		},
	}, nil
}

func (a *Application) planOption(estimator usage.Estimator, plan *billing.Plan) form.Option[string] {
	option := form.Is(plan.ID, display.Plan(plan))
	if plan.Closed {
		option.Disabled = true
		option.Note = display.Barrier(billing.BarrierClosed)
		return option
	}
	estimate := a.estimate(estimator, usage.TypicalService(plan, a.monthlyKWh))
	option.Note = lang.Sentences(estimate, display.Kind(plan.Kind))
	return option
}

// estimate says what a month would cost, or nothing if that cannot be told.
func (a *Application) estimate(estimator usage.Estimator, service billing.Service) lang.Text {
	const householdKWh = 260
	kwh := a.monthlyKWh
	if a.use == home || a.use == shop {
		kwh = cmp.Or(kwh, householdKWh)
	}
	if kwh == 0 {
		return lang.Text{}
	}
	yen := estimator.NextMonth(service, kwh)
	if yen <= 0 {
		return lang.Text{}
	}
	size := display.ServiceSize(service, a.c.Op.Catalog.Plan(service.Plan).Unit)
	return lang.F("試算：月 約%s（%s、%s）。", display.Yen(yen), size, display.KWh(kwh))
}
