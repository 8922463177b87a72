package changes

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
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

// RequestPlan books a low-voltage change for the first possible day.
// High voltage, a new size and exceptions wait for staff.
func RequestPlan(op *usecase.Op, contractID int64, p PlanChange) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	plan := op.Catalog.Plan(p.Plan)
	if plan == nil {
		return nil, fault.Invalid("plan", lang.T("プランを選んでください。"))
	}
	option := OptionFor(op, c, plan)
	if !p.isEarly(option) {
		p.On = option.Earliest
		p.Reason = ""
	}
	to, err := option.sized(c, p.Size, p.On)
	if err != nil {
		return nil, err
	}
	if err := p.check(op, c, option); err != nil {
		return nil, err
	}
	n, err := p.request(op, c, option, to)
	if err != nil {
		return nil, err
	}
	r, err := addExplained(op, c, n, documents.BeforeChange(c.On(p.On).Service, to, p.On))
	if err != nil {
		return nil, err
	}
	if r.Is(requests.Booked) {
		if err := bookPlan(op, r, c); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// isEarly reports whether it asks for a day before the first that the terms allow.
func (p PlanChange) isEarly(option Option) bool { return !p.On.IsZero() && p.On < option.Earliest }

func (p PlanChange) check(op *usecase.Op, c *contracts.Contract, option Option) error {
	if p.isEarly(option) {
		if p.Reason == "" {
			advice := lang.T("それより早い変更をご希望のときは、理由をお書きください。")
			return fault.Invalid("reason", lang.Sentences(option.Words(), advice))
		}
		if err := checkAhead(op, c, p.On); err != nil {
			return err
		}
	}
	day := firstDayFor(c, c.PlanOn(op.Today), option.Plan, p.On)
	if day != p.On {
		return fault.Invalid("on", lang.F("電圧区分は、検針日から変わります。次の検針日は%sです。", display.Date(day)))
	}
	if err := checkReservesFollow(op, c, option.Plan, p.On); err != nil {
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
			return fault.Conflict(lang.F(
				"予備電力（%s）は、常時供給と同じ電圧区分でなければなりません。先に、%sまでの終了をお申し込みください。",
				reserve.Label(), display.Date(on),
			))
		}
	}
	return nil
}

// request words the change, and says whether it is booked at once or waits for staff.
func (p PlanChange) request(
	op *usecase.Op, c *contracts.Contract, option Option, to contracts.Sized,
) (requests.New, error) {
	plan := option.Plan
	facts, err := p.facts(op, c, option, to)
	if err != nil {
		return requests.New{}, err
	}
	sizeGiven := !p.Size.IsBlank(plan)
	sizeDiffers := plan.Unit != c.PlanOn(p.On).Unit || to.Size != c.On(p.On).Size
	data := asked{
		Service: to.Service,
		Unit:    plan.Unit,
		Resized: sizeGiven || sizeDiffers,
		Working: to.Working,
	}
	n := newRequest(c, requests.Plan, p.On, data, facts...)
	n.Exception = p.isEarly(option) || !to.Exception.IsZero()
	waitsForStaff := plan.Class != billing.Low || n.Exception || sizeGiven
	if waitsForStaff {
		n.Facts = append(n.Facts, ifConfirmedLate())
		return n, nil
	}
	n.State = requests.Booked
	n.Next = bookedFor(p.On)
	return n, nil
}

func (p PlanChange) facts(
	op *usecase.Op, c *contracts.Contract, option Option, to contracts.Sized,
) ([]requests.Fact, error) {
	plan := option.Plan
	settlement, err := settlementFact(op, c, c.On(p.On).Service, to.Service, p.On)
	if err != nil {
		return nil, err
	}
	lapsing, err := sizeThatWouldLapse(op, c, plan, p.On)
	if err != nil {
		return nil, err
	}
	facts := []requests.Fact{
		requests.Is(lang.T("いまのプラン"), display.Plan(c.PlanOn(op.Today))),
		requests.Is(lang.T("新しいプラン"), lang.List(display.Plan(plan), display.ServiceSize(to.Service, plan.Unit))),
		requests.Is(lang.T("大きさの算定"), to.Working),
		requests.Is(lang.T("原則と異なる点"), to.Exception),
		requests.Is(lang.T("例外を希望する理由"), lang.Same(p.Reason)),
		settlement,
		requests.Is(lang.T("この変更で失効するお手続き"), lapsing),
	}
	if p.isEarly(option) {
		facts = append(facts, requests.Is(lang.T("約款どおりの場合"), option.Words()))
	}
	return facts, nil
}

// sizeThatWouldLapse names the contract's request for a size, if a plan from a day would make it lapse.
func sizeThatWouldLapse(op *usecase.Op, c *contracts.Contract, plan *billing.Plan, on billing.Date) (lang.Text, error) {
	r, err := requests.About(op, requests.Subject(requests.Size, c.ID))
	if err != nil {
		return lang.Text{}, err
	}
	if r == nil || r.EffectiveOn < on {
		return lang.Text{}, nil
	}
	data, err := requests.Data[asked](r)
	if err != nil {
		return lang.Text{}, err
	}
	why := whySizeFails(plan, data.Service.Size, unitOf(c, r, data), "")
	if why.IsZero() {
		return lang.Text{}, nil
	}
	return lang.F("%s：%s", r.Cite(), why), nil
}
