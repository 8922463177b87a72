package usage

import (
	"cmp"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// YearOfBills is how many periods a comparison wants.
const YearOfBills = 12

// A suggested size is this percentage of the peak. A breaker trips on a moment's load,
// which a half hour's average hides, so low voltage gets far more room.
const (
	headroomPercent           = 115
	lowVoltageHeadroomPercent = 200
)

// Alternative is another plan or size, with what the same periods would have cost on it.
type Alternative struct {
	changes.Option
	Yen int64
}

// AdviceFor prices the last twelve periods under every plan that the contract may take.
// The advice is empty if there are none, or if they cannot be priced on today's plan.
func AdviceFor(op *usecase.Op, c *contracts.Contract) (Advice, error) {
	bills, err := lastYearsBills(op, c)
	if err != nil {
		return Advice{}, err
	}
	if len(bills) == 0 {
		return Advice{}, nil
	}
	past, err := periodsOf(op, bills)
	if err != nil {
		return Advice{}, err
	}
	plan := c.PlanOn(op.Today)
	current, priced := past.costOn(op, trial{plan: plan})
	if !priced {
		return Advice{}, nil
	}
	state := c.On(op.Today)
	advice := Advice{
		Months:  len(bills),
		Current: current,
		Plans:   past.onOtherPlans(op, c),
		Peak:    past.peak(),
		Fees:    YearOfBills * op.Catalog.FeesOn(plan.Class, op.Today).For(state.Payment, state.Paper),
	}
	advice.suggestSize(op, c, past)
	return advice, nil
}

// lastYearsBills returns up to twelve monthly bills, newest first.
func lastYearsBills(op *usecase.Op, c *contracts.Contract) ([]db.Bill, error) {
	bills, err := invoicing.Monthly(op, c)
	if err != nil {
		return nil, err
	}
	return bills[:min(len(bills), YearOfBills)], nil
}

// suggestSize sets Smaller, if a whole year shows that a smaller agreed size would do and would cost less.
func (a *Advice) suggestSize(op *usecase.Op, c *contracts.Contract, past periods) {
	plan := c.PlanOn(op.Today)
	state := c.On(op.Today)
	if len(past) < YearOfBills || state.Measured {
		return
	}
	size := sizeForPeak(plan, a.Peak)
	if size <= 0 || size >= state.Size {
		return
	}
	yen, priced := past.costOn(op, trial{plan: plan, size: size})
	if !priced || yen >= a.Current {
		return
	}
	a.Smaller = Alternative{
		Option: changes.Option{Plan: plan, Service: billing.Service{Plan: plan.ID, Size: size}},
		Yen:    yen,
	}
}

// sizeForPeak returns the size that leaves headroom above a half hour's energy, or 0 if use says nothing of the size.
func sizeForPeak(plan *billing.Plan, peak billing.Wh) int64 {
	if plan.Kind == billing.KindStandby || plan.Kind == billing.KindReserve {
		return 0
	}
	percent := int64(headroomPercent)
	if plan.Class == billing.Low {
		percent = lowVoltageHeadroomPercent
	}
	const perKW = 100 * 1000 // watts, times a percentage
	watts := 2 * int64(peak)
	kw := max(1, (watts*percent+perKW-1)/perKW)
	if plan.Unit == billing.Amperes {
		return plan.SizeFor(kw, billing.KVA)
	}
	return plan.SizeFor(max(kw, plan.MinSize), plan.Unit)
}

// periods are what some bills were priced from.
type periods []Priced

func periodsOf(op *usecase.Op, bills []db.Bill) (periods, error) {
	var all periods
	for _, bill := range bills {
		period, err := PricedOf(op, bill)
		if err != nil {
			return nil, err
		}
		all = append(all, period)
	}
	return all, nil
}

// peak returns the most energy in any supplied half hour.
func (all periods) peak() billing.Wh {
	var peak billing.Wh
	for _, period := range all {
		supplied := period.Input.Supplied()
		for d, day := range period.Input.Readings {
			if supplied.Contains(d) {
				peak = max(peak, slices.Max(day[:]))
			}
		}
	}
	return peak
}

// onOtherPlans prices the periods on each plan for the same use that the contract may take, cheapest first.
func (all periods) onOtherPlans(op *usecase.Op, c *contracts.Contract) []Alternative {
	current := c.PlanOn(op.Today)
	var others []Alternative
	for _, option := range changes.Options(op, c) {
		if !option.Refusal.IsZero() || !current.SameUse(option.Plan) {
			continue
		}
		yen, priced := all.costOn(op, trial{plan: option.Plan})
		if priced {
			others = append(others, Alternative{Option: option, Yen: yen})
		}
	}
	slices.SortStableFunc(others, func(a, b Alternative) int { return cmp.Compare(a.Yen, b.Yen) })
	return others
}

// costOn prices each period under its own plan file, or under today's for a plan that came later.
func (all periods) costOn(op *usecase.Op, t trial) (yen int64, priced bool) {
	for _, period := range all {
		catalog := period.Catalog
		if catalog.Plan(t.plan.ID) == nil {
			catalog = op.Catalog
		}
		bill, err := catalog.Price(t.input(period))
		if err != nil {
			return 0, false
		}
		yen += bill.Total
	}
	return yen, true
}

// trial is a plan to try, at a size or, with 0, at the sizes that each period had.
type trial struct {
	plan *billing.Plan
	size int64
}

// input moves a period onto the plan, with each change of size that came within it.
func (t trial) input(period Priced) billing.Input {
	in := period.Input
	in.Service = t.service(period.Catalog, period.Input.Service)
	in.Changes = nil
	had := period.Input.Service
	for _, change := range period.Input.Changes {
		had = had.After(change)
		tried := t.service(period.Catalog, had)
		next := billing.Change{On: change.On, Plan: tried.Plan, Measured: tried.Measured}
		if !tried.Measured {
			next.Size = tried.Size
		}
		in.Changes = append(in.Changes, next)
	}
	return in
}

func (t trial) service(catalog *billing.Catalog, had billing.Service) billing.Service {
	tried := had
	tried.Plan = t.plan.ID
	unit := catalog.Plan(had.Plan).Unit
	switch {
	case t.size != 0:
		tried.Size = t.size
		tried.Measured = false
	case unit != t.plan.Unit:
		tried.Size = t.plan.SizeFor(had.Size, unit)
	}
	return tried
}
