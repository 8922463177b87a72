package changes

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

// Option is one plan as a contract could take it.
type Option struct {
	Plan    *billing.Plan
	Service billing.Service
	// Refusal says why the plan cannot be had on any date, at the size that the contract has.
	Refusal lang.Text
	// NeedsSize is set when it can be had all the same, with a new size.
	NeedsSize bool
	Earliest  billing.Date
	Lock      billing.Lock
}

// Options lists the plans of the contract's voltage class, but for its own.
func Options(op *usecase.Op, c *contracts.Contract) (options []Option) {
	current := c.PlanOn(op.Today)
	for _, plan := range op.Catalog.Plans() {
		if plan.Class == current.Class && plan.ID != current.ID {
			options = append(options, OptionFor(op, c, plan))
		}
	}
	return options
}

// AtOtherVoltages lists the plans of the other voltage classes that the contract can take, with a new size.
func AtOtherVoltages(op *usecase.Op, c *contracts.Contract) (options []Option) {
	for _, plan := range op.Catalog.Plans() {
		if o := OptionFor(op, c, plan); plan.Class != c.PlanOn(op.Today).Class && o.NeedsSize {
			options = append(options, o)
		}
	}
	return options
}

// OptionFor says whether, when and at what size a contract can take a plan.
func OptionFor(op *usecase.Op, c *contracts.Contract, to *billing.Plan) Option {
	today := max(op.Today, c.StartOn)
	from, payment := c.PlanOn(today), c.On(today).Payment
	o := Option{Plan: to}
	o.Earliest, o.Lock = billing.EarliestChange(from, to, c.PlanHistory(today), c.Cycle(), today)
	o.Earliest = firstDayFor(c, from, to, o.Earliest)
	o.Service = carriedOver(c, to, o.Earliest)
	switch barrier := from.BarrierWithSize(to, payment); {
	case barrier != billing.NoBarrier:
		o.Refusal = display.Barrier(barrier)
	case !c.EndOn.IsZero() && c.EndOn <= o.Earliest:
		o.Refusal = lang.T("変更できる日より前に、ご契約が終了します。")
	case from.Class != to.Class, contracts.CheckSize(to, o.Service) != nil:
		o.Refusal = lang.F("いまのご契約の大きさでは選べません（%s）。", display.Sizes(to))
		o.NeedsSize = true
	case from.Temporary:
		o.Refusal = display.Barrier(billing.BarrierPurpose)
	}
	return o
}

// firstDayFor puts a change of voltage class off to a reading day, as one bill has one class's unit prices.
func firstDayFor(c *contracts.Contract, from, to *billing.Plan, day billing.Date) billing.Date {
	if from.Class == to.Class {
		return day
	}
	return c.Cycle().NextReadingDay(day - 1)
}

// carriedOver returns a plan at the size that carries as much as the contract has on a day.
func carriedOver(c *contracts.Contract, to *billing.Plan, on billing.Date) billing.Service {
	state := c.On(on)
	if state.Measured {
		return billing.Service{Plan: to.ID, Measured: true}
	}
	return billing.Service{Plan: to.ID, Size: to.SizeFor(state.Size, c.PlanOn(on).Unit)}
}

// Words says when the plan is possible, and why not sooner.
func (o Option) Words() lang.Text {
	when := lang.Sentences(lang.F("%sから変更できます。", display.Date(o.Earliest)), display.Lock(o.Lock))
	switch {
	case o.NeedsSize:
		return lang.Sentences(lang.F("大きさの変更（%s）とあわせて選べます。", display.Sizes(o.Plan)), when)
	case !o.Refusal.IsZero():
		return o.Refusal
	}
	return when
}

// sized returns the plan at the size asked for, or else at the contract's own on a day.
func (o Option) sized(c *contracts.Contract, size contracts.SizeAsked, on billing.Date) (contracts.Sized, error) {
	if !o.Refusal.IsZero() && (!o.NeedsSize || size.IsBlank(o.Plan)) {
		return contracts.Sized{}, fault.Invalid("plan", o.Refusal)
	}
	if !size.IsBlank(o.Plan) {
		return size.For(o.Plan)
	}
	sized := contracts.Sized{Service: carriedOver(c, o.Plan, on)}
	return sized, contracts.CheckSize(o.Plan, sized.Service)
}
