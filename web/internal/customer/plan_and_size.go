package customer

import (
	"cmp"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

// planChange is the steps of changing plan, with or without a new size.
type planChange struct {
	changes.PlanChange
	c             *page.Context
	contract      *contracts.Contract
	resize, early bool
}

func changePlan(c *page.Context, contract *contracts.Contract) error {
	p := &planChange{PlanChange: changes.PlanChange{Plan: c.Query("plan")}, c: c, contract: contract}
	return ask(c, contract, form.Journey{
		Title:  lang.T("プランの変更", "Change plan"),
		Button: lang.T("プランの変更を申し込む", "Ask for this plan"),
		Steps:  []func() *form.Step{p.choose, p.size, p.when, p.exception, shared.Attestation(&p.Attested)},
		Review: p.review,
	}, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestPlan(op, contract.ID, p.PlanChange)
	})
}

func (p *planChange) chosen() changes.Option {
	return changes.OptionFor(p.c.Op, p.contract, p.c.Op.Catalog.Plan(p.Plan))
}

func (p *planChange) choose() *form.Step {
	offered := changes.Options(p.c.Op, p.contract)
	elsewhere := changes.AtOtherVoltages(p.c.Op, p.contract)
	other := ui.If(len(elsewhere) > 0, ui.P(ui.A(at(p.contract, "/plan?voltage=other"), lang.T("電圧区分の異なるプランから選ぶ", "Choose a plan at another voltage"))))
	asked := slices.ContainsFunc(elsewhere, func(o changes.Option) bool { return o.Plan.ID == p.Plan })
	if asked || p.c.Query("voltage") == "other" && len(elsewhere) > 0 {
		offered = elsewhere
		other = ui.P(ui.A(at(p.contract, "/plan"), lang.T("いまの電圧区分のプランから選ぶ", "Choose a plan at your present voltage")))
	}
	var possible, withSize, closed []form.Option[string]
	for _, o := range offered {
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
	return &form.Step{
		Name:  "plan",
		Intro: ui.Nodes{ui.P(ui.A(at(p.contract, "/usage/plans"), lang.T("どのプランが安いか、実際の使用量でくらべる", "Compare the plans on your real usage"))), other},
		Fields: []*form.Field{
			form.One("plan", lang.T("新しいプラン", "New plan"), &p.Plan, slices.Concat(possible, withSize, closed)...),
			form.Tick("resize", lang.T("契約の大きさも、同じ日に変える", "Change my size on the same day"), &p.resize).Optional(),
		},
	}
}

func (p *planChange) size() *form.Step {
	o := p.chosen()
	p.resize = p.resize || o.NeedsSize
	if !p.resize {
		return nil
	}
	fields := append(shared.SizeFields(o.Plan, &p.Size), shared.MeasuredField(o.Plan, &p.Size))
	fields[0].Required = fields[0].Required && !o.Plan.Measurable
	// The step is named for its unit, so that a figure in the draft never carries over into another.
	return &form.Step{Name: "size-" + string(o.Plan.Unit), Title: display.Plan(o.Plan), Intro: shared.SizeIntro(o.Plan), Fields: fields, Check: func() error {
		_, err := p.Size.For(o.Plan)
		return err
	}}
}

func (p *planChange) when() *form.Step {
	o := p.chosen()
	return &form.Step{Name: "when", Intro: ui.Notice(ui.Info, ui.Untitled, ui.P(o.Words())), Fields: []*form.Field{
		form.One("early", lang.T("変更する日", "When"), &p.early,
			form.Option[bool]{Label: display.LongDate(o.Earliest)},
			form.Is(true, "例外として、もっと早い日を相談する", "Ask for an earlier day, as an exception")),
	}}
}

func (p *planChange) exception() *form.Step {
	if !p.early {
		return nil
	}
	return &form.Step{Name: "exception", Fields: []*form.Field{
		form.Date("on", lang.T("希望する日", "The day you want"), &p.On),
		form.Prose("reason", lang.T("理由", "Reason"), &p.Reason),
	}}
}

func (p *planChange) review() ui.Node {
	o := p.chosen()
	var prices ui.Node
	if version := o.Plan.VersionOn(o.Earliest); version != nil {
		prices = parts.PlanPrices(o.Plan, version)
	}
	return ui.Nodes{
		ui.If(p.contract.PlanOn(p.c.Op.Today).Closed, ui.Notice(ui.Warn, lang.T("元のプランには戻れません", "There is no way back"),
			ui.P(lang.T("いまのプランは、新規の受付を終了しています。", "Your present plan takes no new customers.")))),
		ui.Notice(ui.Warn, lang.T("変更したあとは", "After this change"), ui.P(documents.Lock(o.Plan))),
		prices,
	}
}

func changeSize(c *page.Context, contract *contracts.Contract) error {
	plan := contract.PlanOn(c.Op.Today)
	s := changes.SizeChange{Unit: plan.Unit, On: max(contract.StartOn, contract.Cycle().NextReadingDay(c.Op.Today))}
	s.Size = page.Number(c.Query("size"))
	if plan.SizeMethod() == billing.SizeChosen {
		s.Size = cmp.Or(s.Size, contract.On(c.Op.Today).Size)
	}
	enter := func() *form.Step {
		return &form.Step{
			Intro:  ui.Nodes{ui.P(lang.F("いまは%sです。", "It is %s now.", display.ServiceSize(contract.On(c.Op.Today).Service, plan.Unit))), shared.SizeIntro(plan)},
			Outro:  ui.P(ui.A(at(contract, "/plan"), lang.T("この範囲にない大きさは、プランとあわせて変更します", "For a size outside this range, change plan and size together"))),
			Shown:  string(plan.Unit),
			Fields: append(shared.SizeFields(plan, &s.SizeAsked), form.Date("on", lang.T("変更する日", "From"), &s.On)),
			Check: func() error {
				_, err := s.Check(c.Op, contract)
				return err
			},
		}
	}
	return ask(c, contract, form.Journey{
		Title:  lang.T("契約の大きさの変更", "Change size"),
		Button: lang.T("変更を申し込む", "Ask for this size"),
		Steps:  []func() *form.Step{enter, shared.Attestation(&s.Attested)},
	}, func(op *usecase.Op) (*requests.Request, error) { return changes.RequestSize(op, contract.ID, s) })
}
