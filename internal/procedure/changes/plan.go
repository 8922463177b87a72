package changes

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// PlanChange asks for another plan.
type PlanChange struct {
	Plan string
	// Size, unless it is blank, changes the size on the same day. It is in the new plan's unit.
	Size contracts.SizeAsked
	// On and Reason ask for an exception: a day before the first that the terms allow.
	On       billing.Date
	Reason   string
	Attested bool
}

// RequestPlan books a low-voltage change for the first possible day. High voltage, a new size and exceptions wait for staff.
func RequestPlan(op *usecase.Op, contractID int64, p PlanChange) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	plan := op.Catalog.Plan(p.Plan)
	if plan == nil {
		return nil, fault.Invalid("plan", lang.T("プランを選んでください。"))
	}
	o := OptionFor(op, c, plan)
	early := !p.On.IsZero() && p.On < o.Earliest
	if !early {
		p.On, p.Reason = o.Earliest, ""
	}
	to, err := o.sized(c, p.Size, p.On)
	if err != nil {
		return nil, err
	}
	if err := p.check(op, c, o, early); err != nil {
		return nil, err
	}
	n, err := p.request(op, c, to)
	if err != nil {
		return nil, err
	}
	if early {
		n.Facts = append(n.Facts, requests.Is(lang.T("約款どおりの場合"), o.Words()))
	}
	n.Exception = early || !to.Exception.IsZero()
	if plan.Class == billing.Low && !n.Exception && p.Size.IsBlank(plan) {
		n.State, n.Next = requests.Booked, bookedFor(p.On)
	} else {
		n.Facts = append(n.Facts, ifConfirmedLate())
	}
	r, err := addExplained(op, c, n, documents.BeforeChange(c.On(p.On).Service, to, p.On))
	if err != nil || !r.Is(requests.Booked) {
		return r, err
	}
	return r, bookPlan(op, r, c)
}

func (p PlanChange) check(op *usecase.Op, c *contracts.Contract, o Option, early bool) error {
	if early && p.Reason == "" {
		return fault.Invalid("reason", lang.Sentences(o.Words(), lang.T("それより早い変更をご希望のときは、理由をお書きください。")))
	}
	if err := checkAhead(op, c, p.On); early && err != nil {
		return err
	}
	if day := firstDayFor(c, c.PlanOn(op.Today), o.Plan, p.On); day != p.On {
		return fault.Invalid("on", lang.F("電圧区分は、検針日から変わります。次の検針日は%sです。", display.Date(day)))
	}
	if err := checkReservesFollow(op, c, o.Plan, p.On); err != nil {
		return err
	}
	return requests.RequireAttestation(p.Attested)
}

// checkReservesFollow refuses another voltage class while a reserve rests on the present one.
func checkReservesFollow(op *usecase.Op, c *contracts.Contract, to *billing.Plan, on billing.Date) error {
	reserves, err := c.Reserves(op)
	if err != nil {
		return err
	}
	for _, reserve := range reserves {
		if !reserve.Ended(on) && reserve.PlanOn(on).Class != to.Class {
			return fault.Conflict(lang.F("予備電力（%s）は、常時供給と同じ電圧区分でなければなりません。先に、%sまでの終了をお申し込みください。", reserve.Label(), display.Date(on)))
		}
	}
	return nil
}

func (p PlanChange) request(op *usecase.Op, c *contracts.Contract, to contracts.Sized) (requests.New, error) {
	plan, from := op.Catalog.Plan(to.Plan), c.On(p.On).Service
	data := asked{Service: to.Service, Unit: plan.Unit, Working: to.Working}
	data.Resized = !p.Size.IsBlank(plan) || plan.Unit != c.PlanOn(p.On).Unit || to.Size != from.Size
	settlement, err := settlementFact(op, c, from, to.Service, p.On)
	if err != nil {
		return requests.New{}, err
	}
	lapsing, err := sizeThatWouldLapse(op, c, plan, p.On)
	return about(c, requests.Plan, p.On, data,
		requests.Is(lang.T("いまのプラン"), display.Plan(c.PlanOn(op.Today))),
		requests.Is(lang.T("新しいプラン"), lang.List(display.Plan(plan), display.ServiceSize(to.Service, plan.Unit))),
		requests.Is(lang.T("大きさの算定"), to.Working),
		requests.Is(lang.T("原則と異なる点"), to.Exception),
		requests.Is(lang.T("例外を希望する理由"), lang.Same(p.Reason)),
		settlement,
		requests.Is(lang.T("この変更で失効するお手続き"), lapsing),
	), err
}

// sizeThatWouldLapse names the contract's request for a size, if a plan from a day would make it lapse.
func sizeThatWouldLapse(op *usecase.Op, c *contracts.Contract, plan *billing.Plan, on billing.Date) (lang.Text, error) {
	r, err := requests.About(op, requests.Subject(requests.Size, c.ID))
	if err != nil || r == nil || r.EffectiveOn < on {
		return lang.Text{}, err
	}
	data, err := requests.Data[asked](r)
	why := whySizeFails(plan, data.Service.Size, unitOf(c, r, data), "")
	if err != nil || why.IsZero() {
		return lang.Text{}, err
	}
	return lang.F("%s：%s", r.Cite(), why), nil
}

func approvePlan(op *usecase.Op, r *requests.Request, c *contracts.Contract, data asked, note lang.Text) error {
	plan := op.Catalog.Plan(data.Service.Plan)
	if plan == nil {
		return fault.Conflict(display.Barrier(billing.BarrierClosed))
	}
	o := OptionFor(op, c, plan)
	if !o.Refusal.IsZero() && (!o.NeedsSize || !data.Resized) {
		return fault.Conflict(o.Refusal)
	}
	if r.EffectiveOn <= op.Today {
		r.EffectiveOn = o.Earliest
		if r.IsException && o.Lock != billing.NoLock {
			r.EffectiveOn = firstDayFor(c, c.PlanOn(op.Today), plan, op.Today+1)
		}
	}
	if err := checkReservesFollow(op, c, plan, r.EffectiveOn); err != nil {
		return err
	}
	if err := r.Move(op, requests.Booked, lang.Sentences(bookedFor(r.EffectiveOn), note)); err != nil {
		return err
	}
	return bookPlan(op, r, c)
}

func bookPlan(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	data, err := requests.Data[asked](r)
	if err != nil {
		return err
	}
	to, on := data.Service, r.EffectiveOn
	change := db.ContractChange{EffectiveOn: on, Reason: contracts.ReasonPlan, Plan: to.Plan, RequestID: r.ID}
	if data.Resized || op.Catalog.Plan(to.Plan).Unit != c.PlanOn(on).Unit {
		change.Size, change.Measured, change.WorkingText = to.Size, to.Measured, data.Working
	}
	if data.Resized && reduces(op, c.On(on).Service, to) {
		if err := bookSettlement(op, r, c, to.Size); err != nil {
			return err
		}
	}
	// A later fallback would take the contract off the plan that the customer has now chosen.
	for _, booked := range c.Booked(on - 1) {
		if booked.Reason != contracts.ReasonFallback {
			continue
		}
		if err := op.Q.WithdrawChange(op, booked.ID, op.Instant()); err != nil {
			return err
		}
	}
	if err := c.Append(op, change); err != nil {
		return err
	}
	return lapseOutdated(op, c)
}

// restoreFallback moves a customer who chose slips off a plan that does not take them, once the change
// of plan that would have done so is gone.
func restoreFallback(op *usecase.Op, c *contracts.Contract) error {
	on := max(c.Cycle().NextReadingDay(op.Today), c.StartOn)
	plan := c.PlanOn(on)
	for _, change := range slices.Backward(c.Changes) {
		if change.Payment == "" {
			continue
		}
		if change.Reason != contracts.ReasonPayment || plan.Accepts(change.Payment) || plan.Fallback == "" {
			return nil
		}
		return c.Append(op, db.ContractChange{EffectiveOn: on, Reason: contracts.ReasonFallback, Plan: plan.Fallback})
	}
	return nil
}
