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
	form "mypage/web/internal/oldform"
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
		Title:  lang.T("change form|プランの変更"),
		Button: lang.T("プランの変更を申し込む"),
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
	other := ui.If(len(elsewhere) > 0, ui.P(ui.A(at(p.contract, "/plan?voltage=other"), lang.T("電圧区分の異なるプランから選ぶ"))))
	asked := slices.ContainsFunc(elsewhere, func(o changes.Option) bool { return o.Plan.ID == p.Plan })
	if asked || p.c.Query("voltage") == "other" && len(elsewhere) > 0 {
		offered = elsewhere
		other = ui.P(ui.A(at(p.contract, "/plan"), lang.T("いまの電圧区分のプランから選ぶ")))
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
		Intro: ui.Nodes{ui.P(ui.A(at(p.contract, "/usage/plans"), lang.T("どのプランが安いか、実際の使用量でくらべる"))), other},
		Fields: []*form.Field{
			form.One("plan", lang.T("新しいプラン"), &p.Plan, slices.Concat(possible, withSize, closed)...),
			form.Tick("resize", lang.T("契約の大きさも、同じ日に変える"), &p.resize).Optional(),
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
		form.One("early", lang.T("変更する日"), &p.early,
			form.Option[bool]{Label: display.LongDate(o.Earliest)},
			form.Is(true, lang.T("例外として、もっと早い日を相談する"))),
	}}
}

func (p *planChange) exception() *form.Step {
	if !p.early {
		return nil
	}
	return &form.Step{Name: "exception", Fields: []*form.Field{
		form.Date("on", lang.T("希望する日"), &p.On),
		form.Prose("reason", lang.T("理由"), &p.Reason),
	}}
}

func (p *planChange) review() ui.Node {
	o := p.chosen()
	var prices ui.Node
	if version := o.Plan.VersionOn(o.Earliest); version != nil {
		prices = parts.PlanPrices(o.Plan, version)
	}
	return ui.Nodes{
		ui.If(p.contract.PlanOn(p.c.Op.Today).Closed, ui.Notice(ui.Warn, lang.T("元のプランには戻れません"),
			ui.P(lang.T("いまのプランは、新規の受付を終了しています。")))),
		ui.Notice(ui.Warn, lang.T("変更したあとは"), ui.P(documents.Lock(o.Plan))),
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
			Intro:  ui.Nodes{ui.P(lang.F("いまは%sです。", display.ServiceSize(contract.On(c.Op.Today).Service, plan.Unit))), shared.SizeIntro(plan)},
			Outro:  ui.P(ui.A(at(contract, "/plan"), lang.T("この範囲にない大きさは、プランとあわせて変更します"))),
			Shown:  string(plan.Unit),
			Fields: append(shared.SizeFields(plan, &s.SizeAsked), form.Date("on", lang.T("change form|変更する日"), &s.On)),
			Check: func() error {
				_, err := s.Check(c.Op, contract)
				return err
			},
		}
	}
	return ask(c, contract, form.Journey{
		Title:  lang.T("change form|契約の大きさの変更"),
		Button: lang.T("変更を申し込む"),
		Steps:  []func() *form.Step{enter, shared.Attestation(&s.Attested)},
	}, func(op *usecase.Op) (*requests.Request, error) { return changes.RequestSize(op, contract.ID, s) })
}
