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
func Options(op *usecase.Op, c *contracts.Contract) []Option {
	current := c.PlanOn(op.Today)
	var options []Option
	for _, plan := range op.Catalog.Plans() {
		if plan.Class == current.Class && plan.ID != current.ID {
			options = append(options, OptionFor(op, c, plan))
		}
	}
	return options
}

// AtOtherVoltages lists the plans of the other voltage classes that the contract can take, with a new size.
func AtOtherVoltages(op *usecase.Op, c *contracts.Contract) []Option {
	current := c.PlanOn(op.Today)
	var options []Option
	for _, plan := range op.Catalog.Plans() {
		if plan.Class == current.Class {
			continue
		}
		option := OptionFor(op, c, plan)
		if option.NeedsSize {
			options = append(options, option)
		}
	}
	return options
}

// OptionFor says whether, when and at what size a contract can take a plan.
func OptionFor(op *usecase.Op, c *contracts.Contract, to *billing.Plan) Option {
	today := max(op.Today, c.StartOn)
	from := c.PlanOn(today)
	unlockedOn, lock := billing.EarliestChange(from, to, c.PlanHistory(today), c.Cycle(), today)
	earliest := firstDayFor(c, from, to, unlockedOn)
	option := Option{
		Plan:     to,
		Service:  carriedOver(c, to, earliest),
		Earliest: earliest,
		Lock:     lock,
	}
	barrier := from.BarrierWithSize(to, c.On(today).Payment)
	switch {
	case barrier != billing.NoBarrier:
		option.Refusal = display.Barrier(barrier)
	case endsBy(c, earliest):
		option.Refusal = lang.T("変更できる日より前に、ご契約が終了します。")
	case from.Class != to.Class, contracts.CheckSize(to, option.Service) != nil:
		option.Refusal = lang.F("いまのご契約の大きさでは選べません（%s）。", display.Sizes(to))
		option.NeedsSize = true
	case from.Temporary:
		option.Refusal = display.Barrier(billing.BarrierPurpose)
	}
	return option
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
	resized := !size.IsBlank(o.Plan)
	mendedBySize := o.NeedsSize && resized
	if !o.Refusal.IsZero() && !mendedBySize {
		return contracts.Sized{}, fault.Invalid("plan", o.Refusal)
	}
	if resized {
		return size.For(o.Plan)
	}
	service := carriedOver(c, o.Plan, on)
	if err := contracts.CheckSize(o.Plan, service); err != nil {
		return contracts.Sized{}, err
	}
	return contracts.Sized{Service: service}, nil
}
