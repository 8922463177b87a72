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
	from := c.On(s.On).Service
	settlement, err := settlementFact(op, c, from, to.Service, s.On)
	if err != nil {
		return nil, err
	}
	afterwards, err := sizeUnderNextPlan(op, c, to.Size, s)
	if err != nil {
		return nil, err
	}
	n := about(c, requests.Size, s.On, asked{Service: to.Service, Unit: s.Unit, Working: to.Working},
		requests.Is(lang.T("変更前"), display.ServiceSize(from, s.Unit)),
		requests.Is(lang.T("変更後"), display.Size(to.Size, s.Unit)),
		requests.Is(lang.T("大きさの算定"), to.Working),
		requests.Is(lang.T("原則と異なる点"), to.Exception),
		requests.Is(lang.T("プランの変更のあと"), afterwards),
		settlement,
		ifConfirmedLate())
	if c.StartOn > op.Today {
		n.Facts = append(n.Facts, spentCostsFact())
	}
	n.Exception = !to.Exception.IsZero()
	return addExplained(op, c, n, documents.BeforeChange(from, to, s.On))
}

// checkSizeDay is checkAhead, but lets a contract that has not begun start at its new size.
func checkSizeDay(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	return checkFrom(c, max(op.Today+1, c.StartOn), on)
}

// Check works the size out, and refuses one that the contract cannot have on its day.
func (s SizeChange) Check(op *usecase.Op, c *contracts.Contract) (to contracts.Sized, err error) {
	if err := checkSizeDay(op, c, s.On); err != nil {
		return to, err
	}
	plan := c.PlanOn(s.On)
	if plan.Unit != s.Unit {
		return to, fault.Invalid("on", lang.Sentences(whySizeFails(plan, s.Size, s.Unit, ""), withPlanInstead))
	}
	s.Measured = false
	if to, err = s.For(plan); err != nil {
		return to, err
	}
	if to.Service == c.On(s.On).Service {
		return to, fault.Invalid("size", lang.T("いまのご契約と同じ大きさです。"))
	}
	return to, nil
}

var withPlanInstead = lang.T("プランの変更をいったん取り下げて、「プランを変更する」から大きさと一緒にお申し込みください。")

// sizeUnderNextPlan says what a change of plan that is asked for will make of a new size, and refuses a size that clashes with it.
func sizeUnderNextPlan(op *usecase.Op, c *contracts.Contract, size int64, s SizeChange) (lang.Text, error) {
	r, err := requests.About(op, requests.Subject(requests.Plan, c.ID))
	if err != nil || r == nil {
		return lang.Text{}, err
	}
	data, err := requests.Data[asked](r)
	plan := op.Catalog.Plan(data.Service.Plan)
	if err != nil || plan == nil {
		return lang.Text{}, err
	}
	if s.On < r.EffectiveOn && (data.Resized || plan.Unit != s.Unit) {
		return lang.F("%sからは、%sの%sになります。", display.Date(r.EffectiveOn), display.Plan(plan), display.ServiceSize(data.Service, plan.Unit)), nil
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
	change := db.ContractChange{EffectiveOn: r.EffectiveOn, Reason: contracts.ReasonSize, Size: data.Service.Size, RequestID: r.ID, WorkingText: data.Working}
	if err := c.Append(op, change); err != nil {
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
