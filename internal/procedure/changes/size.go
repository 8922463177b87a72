package changes

import (
	"cmp"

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

var withPlanInstead = lang.T(
	"プランの変更をいったん取り下げて、「プランを変更する」から大きさと一緒にお申し込みください。",
)

// SizeChange asks for another agreed size from a day.
type SizeChange struct {
	contracts.SizeAsked
	// Unit is the one that the customer was shown. Left empty, it is that of today's plan.
	Unit     billing.Unit
	On       billing.Date
	Attested bool
}

// RequestSize takes the request. Staff agree it, as the grid may have work to do.
func RequestSize(op *usecase.Op, contractID int64, s SizeChange) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	s.Unit = cmp.Or(s.Unit, c.PlanOn(op.Today).Unit)
	to, err := s.Check(op, c)
	if err != nil {
		return nil, err
	}
	if err := requests.RequireAttestation(s.Attested); err != nil {
		return nil, err
	}
	facts, err := s.facts(op, c, to)
	if err != nil {
		return nil, err
	}
	data := asked{Service: to.Service, Unit: s.Unit, Working: to.Working}
	n := newRequest(c, requests.Size, s.On, data, facts...)
	n.Exception = !to.Exception.IsZero()
	return addExplained(op, c, n, documents.BeforeChange(c.On(s.On).Service, to, s.On))
}

// Check works the size out, and refuses one that the contract cannot have on its day.
func (s SizeChange) Check(op *usecase.Op, c *contracts.Contract) (contracts.Sized, error) {
	if err := checkSizeDay(op, c, s.On); err != nil {
		return contracts.Sized{}, err
	}
	plan := c.PlanOn(s.On)
	if plan.Unit != s.Unit {
		why := whySizeFails(plan, s.Size, s.Unit, "")
		return contracts.Sized{}, fault.Invalid("on", lang.Sentences(why, withPlanInstead))
	}
	s.Measured = false
	to, err := s.For(plan)
	if err != nil {
		return contracts.Sized{}, err
	}
	if to.Service == c.On(s.On).Service {
		return contracts.Sized{}, fault.Invalid("size", lang.T("いまのご契約と同じ大きさです。"))
	}
	return to, nil
}

// checkSizeDay is checkAhead, but lets a contract that has not begun start at its new size.
func checkSizeDay(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	return checkFrom(c, max(op.Today+1, c.StartOn), on)
}

func (s SizeChange) facts(op *usecase.Op, c *contracts.Contract, to contracts.Sized) ([]requests.Fact, error) {
	from := c.On(s.On).Service
	settlement, err := settlementFact(op, c, from, to.Service, s.On)
	if err != nil {
		return nil, err
	}
	afterwards, err := s.underNextPlan(op, c, to.Size)
	if err != nil {
		return nil, err
	}
	facts := []requests.Fact{
		requests.Is(lang.T("変更前"), display.ServiceSize(from, s.Unit)),
		requests.Is(lang.T("変更後"), display.Size(to.Size, s.Unit)),
		requests.Is(lang.T("大きさの算定"), to.Working),
		requests.Is(lang.T("原則と異なる点"), to.Exception),
		requests.Is(lang.T("プランの変更のあと"), afterwards),
		settlement,
		ifConfirmedLate(),
	}
	if c.StartOn > op.Today {
		facts = append(facts, spentCostsFact())
	}
	return facts, nil
}

// underNextPlan says what a change of plan that is asked for will make of the new size,
// and refuses a size that clashes with it.
func (s SizeChange) underNextPlan(op *usecase.Op, c *contracts.Contract, size int64) (lang.Text, error) {
	planChange, err := requests.About(op, requests.Subject(requests.Plan, c.ID))
	if err != nil {
		return lang.Text{}, err
	}
	if planChange == nil {
		return lang.Text{}, nil
	}
	data, err := requests.Data[asked](planChange)
	if err != nil {
		return lang.Text{}, err
	}
	plan := op.Catalog.Plan(data.Service.Plan)
	if plan == nil {
		return lang.Text{}, nil
	}
	bringsOwnSize := data.Resized || plan.Unit != s.Unit
	if s.On < planChange.EffectiveOn && bringsOwnSize {
		return lang.F("%sからは、%sの%sになります。",
			display.Date(planChange.EffectiveOn),
			display.Plan(plan),
			display.ServiceSize(data.Service, plan.Unit),
		), nil
	}
	if why := whySizeFails(plan, size, s.Unit, c.On(s.On).Plan); !why.IsZero() {
		return lang.Text{}, fault.Invalid("size", lang.Sentences(why, withPlanInstead))
	}
	return lang.Text{}, nil
}

func approveSize(op *usecase.Op, r *requests.Request, c *contracts.Contract, data asked, note lang.Text) error {
	if why := whyOutdated(op, c, r, data); !why.IsZero() {
		return lapse(op, c, r, why)
	}
	r.EffectiveOn = max(r.EffectiveOn, op.Today+1, c.StartOn)
	if err := checkSizeDay(op, c, r.EffectiveOn); err != nil {
		return err
	}
	if err := bookSettlement(op, r, c, data.Service.Size); err != nil {
		return err
	}
	err := c.Append(op, db.ContractChange{
		EffectiveOn: r.EffectiveOn,
		Reason:      contracts.ReasonSize,
		Size:        data.Service.Size,
		RequestID:   r.ID,
		WorkingText: data.Working,
	})
	if err != nil {
		return err
	}
	if c.StartOn > op.Today {
		if err := askForSpentCosts(op, c); err != nil {
			return err
		}
	}
	if err := r.Move(op, requests.Booked, lang.Sentences(bookedFor(r.EffectiveOn), note)); err != nil {
		return err
	}
	return lapseOutdated(op, c)
}
