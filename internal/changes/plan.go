package changes

import (
	"errors"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/requests"
	"mypage/internal/say"
)

// Option is one plan as a contract could take it.
type Option struct {
	Plan    *billing.Plan
	Service billing.Service
	// Refusal says why the plan cannot be had on any date.
	Refusal  lang.Text
	Earliest billing.Date
	Lock     billing.Lock
}

// Options lists the plans of the contract's voltage class, but for its own.
func Options(op *core.Op, c *contracts.Contract) (options []Option) {
	current := c.PlanOn(op.Today)
	for _, plan := range op.Catalog.Plans() {
		if plan.Class == current.Class && plan.ID != current.ID {
			options = append(options, OptionFor(op, c, plan))
		}
	}
	return options
}

// OptionFor says whether, when and at what size a contract can take a plan.
func OptionFor(op *core.Op, c *contracts.Contract, to *billing.Plan) Option {
	today := max(op.Today, c.StartOn)
	from, state := c.PlanOn(today), c.On(today)
	o := Option{Plan: to, Service: billing.Service{Plan: to.ID, Measured: state.Measured}, Refusal: say.Barrier(from.BarrierTo(to, state.Payment))}
	o.Earliest, o.Lock = billing.EarliestChange(from, to, c.PlanHistory(today), c.Cycle(), today)
	if !state.Measured {
		o.Service.Size = to.SizeFor(state.Size, from.Unit)
	}
	switch {
	case !o.Refusal.IsZero():
	case from.Class == billing.Low && !from.SameUse(to):
		o.Refusal = say.Barrier(billing.BarrierPurpose)
	case contracts.CheckSize(to, o.Service) != nil:
		o.Refusal = lang.F("いまのご契約の大きさでは選べません（%s）。", "It is not sold at your size (%s).", say.Sizes(to))
	case !c.EndOn.IsZero() && c.EndOn <= o.Earliest:
		o.Refusal = lang.T("変更できる日より前に、ご契約が終了します。", "Your contract ends before the change could take effect.")
	}
	return o
}

// Words says when the plan is possible, and why not sooner.
func (o Option) Words() lang.Text {
	if !o.Refusal.IsZero() {
		return o.Refusal
	}
	return lang.Sentences(lang.F("%sから変更できます。", "Possible from %s.", say.Date(o.Earliest)), say.Lock(o.Lock))
}

// PlanChange asks for another plan.
type PlanChange struct {
	Plan string
	// On and Reason ask for an exception: a day before the first that the terms allow.
	On       billing.Date
	Reason   string
	Attested bool
}

// RequestPlan books a low-voltage change for the first possible day. High voltage and exceptions wait for staff.
func RequestPlan(op *core.Op, contractID int64, p PlanChange) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	plan := op.Catalog.Plan(p.Plan)
	if plan == nil {
		return nil, fault.Invalid("plan", lang.T("プランを選んでください。", "Choose a plan."))
	}
	o := OptionFor(op, c, plan)
	exception := !p.On.IsZero() && p.On < o.Earliest
	if !exception {
		p.On, p.Reason = o.Earliest, ""
	}
	switch {
	case !o.Refusal.IsZero():
		return nil, fault.Invalid("plan", o.Refusal)
	case exception && p.Reason == "":
		return nil, fault.Invalid("reason", lang.Sentences(o.Words(), lang.T("それより早い変更をご希望のときは、理由をお書きください。", "To ask for an earlier day, give a reason.")))
	case exception:
		err = checkAhead(op, c, p.On)
	}
	if err := errors.Join(err, requests.RequireAttestation(p.Attested)); err != nil {
		return nil, err
	}
	n := about(c, requests.Plan, p.On, asked{Service: o.Service}, requests.Is("いまのプラン", "Present plan", say.Plan(c.PlanOn(op.Today))),
		requests.Is("新しいプラン", "New plan", lang.List(say.Plan(plan), say.ServiceSize(o.Service, plan.Unit))), requests.Is("例外を希望する理由", "Reason for an exception", lang.Same(p.Reason)))
	if n.Exception = exception; exception {
		n.Facts = append(n.Facts, requests.Is("約款どおりの場合", "Under the terms", o.Words()))
	} else if plan.Class == billing.Low {
		n.State, n.Next = requests.Booked, bookedFor(p.On)
	}
	r, err := requests.Add(op, n)
	if err == nil && r.Is(requests.Booked) {
		err = bookPlan(op, r, c, o.Service)
	}
	if err != nil {
		return nil, err
	}
	return r, explain(op, r, c, o.Service)
}

func approvePlan(op *core.Op, r *requests.Request, c *contracts.Contract, data asked) error {
	plan := op.Catalog.Plan(data.Service.Plan)
	if plan == nil {
		return fault.Conflict(say.Barrier(billing.BarrierClosed))
	}
	o := OptionFor(op, c, plan)
	if !o.Refusal.IsZero() {
		return fault.Conflict(o.Refusal)
	}
	if r.EffectiveOn <= op.Today {
		if r.EffectiveOn = o.Earliest; r.IsException {
			r.EffectiveOn = op.Today + 1
		}
	}
	return bookPlan(op, r, c, o.Service)
}

func bookPlan(op *core.Op, r *requests.Request, c *contracts.Contract, to billing.Service) error {
	change := db.ContractChange{EffectiveOn: r.EffectiveOn, Reason: contracts.ReasonPlan, Plan: to.Plan, RequestID: r.ID}
	plan := op.Catalog.Plan(to.Plan)
	if plan.Unit != c.PlanOn(op.Today).Unit {
		change.Size = to.Size
	}
	return errors.Join(c.Append(op, change), checkBookedSizes(op, c))
}

// checkBookedSizes refuses a booking that, with another, would leave a plan at a size that it is not sold in.
func checkBookedSizes(op *core.Op, c *contracts.Contract) error {
	booked := c.Booked(op.Today)
	for _, change := range booked {
		plan := c.PlanOn(change.EffectiveOn)
		mixed := change.Reason == contracts.ReasonSize && plan.Unit != c.PlanOn(op.Today).Unit
		if len(booked) > 1 && (mixed || contracts.CheckSize(plan, c.On(change.EffectiveOn).Service) != nil) {
			return fault.Conflict(lang.T("予約済みの別の変更と両立しません。先にそちらを取り下げてください。", "This clashes with another booked change. Withdraw that one first."))
		}
	}
	return nil
}
