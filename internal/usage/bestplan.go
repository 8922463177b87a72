package usage

import (
	"cmp"
	"errors"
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

// Alternative is another plan or size, with what the same periods would have cost on it.
type Alternative struct {
	changes.Option
	Yen int64
}

// Comparison prices a contract's latest periods again.
type Comparison struct {
	Bills []db.Bill
	// Current is their cost on today's plan.
	Current int64
	// Plans are cheapest first.
	Plans []Alternative
	// Smaller, if its size is set, is a size that the peak leaves room for.
	Smaller Alternative
	Peak    billing.Wh
	// Fees is what paper and slips cost in a year, as they are chosen now.
	Fees int64
}

// ComparePlans prices the last twelve periods under every plan that the contract may take.
func ComparePlans(op *usecase.Op, c *contracts.Contract) (*Comparison, error) {
	bills, err := invoicing.Monthly(op, c)
	result := &Comparison{Bills: bills[:min(len(bills), YearOfBills)]}
	var periods []Priced
	for _, bill := range result.Bills {
		p, loadErr := PricedOf(op, bill)
		periods, err = append(periods, p), errors.Join(err, loadErr)
		result.Peak = max(result.Peak, peakOf(p.Input.Readings, p.Input.Supplied()))
	}
	if err != nil || len(periods) == 0 {
		return result, err
	}
	plan, state := c.PlanOn(op.Today), c.On(op.Today)
	result.Fees = YearOfBills * op.Catalog.FeesOn(plan.Class, op.Today).For(state.Payment, state.Paper)
	var priced bool
	if result.Current, priced = costOn(op, periods, plan, 0); !priced {
		return &Comparison{}, nil
	}
	for _, option := range changes.Options(op, c) {
		if option.Refusal.IsZero() && plan.SameUse(option.Plan) {
			if yen, ok := costOn(op, periods, option.Plan, 0); ok {
				result.Plans = append(result.Plans, Alternative{option, yen})
			}
		}
	}
	slices.SortStableFunc(result.Plans, func(a, b Alternative) int { return cmp.Compare(a.Yen, b.Yen) })
	if size := sizeForPeak(plan, result.Peak); len(periods) == YearOfBills && !state.Measured && size > 0 && size < state.Size {
		if yen, ok := costOn(op, periods, plan, size); ok && yen < result.Current {
			result.Smaller = Alternative{changes.Option{Plan: plan, Service: billing.Service{Plan: plan.ID, Size: size}}, yen}
		}
	}
	return result, nil
}

func peakOf(readings billing.Readings, span billing.Span) (peak billing.Wh) {
	for d, day := range readings {
		if span.Contains(d) {
			peak = max(peak, slices.Max(day[:]))
		}
	}
	return peak
}

// sizeForPeak leaves headroom. A breaker trips on a moment's load, which a half hour's average hides, so it gets twice the peak.
func sizeForPeak(plan *billing.Plan, peak billing.Wh) int64 {
	if plan.Kind == billing.KindStandby || plan.Kind == billing.KindReserve {
		return 0
	}
	percent := int64(115)
	if plan.Class == billing.Low {
		percent = 200
	}
	kw := max(1, (2*int64(peak)*percent+99_999)/100_000)
	if plan.Unit == billing.Amperes {
		return plan.SizeFor(kw, billing.KVA)
	}
	return plan.SizeFor(max(kw, plan.MinSize), plan.Unit)
}

// costOn prices the periods on a plan, at this size or, with 0, at the size that each had.
func costOn(op *usecase.Op, periods []Priced, plan *billing.Plan, size int64) (yen int64, ok bool) {
	for _, p := range periods {
		in, service := p.Input, p.Input.Service
		moved := func(s billing.Service) billing.Service {
			if from := p.Catalog.Plan(s.Plan); from.Unit != plan.Unit {
				s.Size = plan.SizeFor(s.Size, from.Unit)
			}
			if s.Plan = plan.ID; size != 0 {
				s.Size, s.Measured = size, false
			}
			return s
		}
		in.Service, in.Changes = moved(service), nil
		for _, change := range p.Input.Changes {
			service = service.After(change)
			next := billing.Change{On: change.On, Plan: plan.ID, Measured: moved(service).Measured}
			if !next.Measured {
				next.Size = moved(service).Size
			}
			in.Changes = append(in.Changes, next)
		}
		catalog := p.Catalog
		if catalog.Plan(plan.ID) == nil {
			catalog = op.Catalog
		}
		bill, err := catalog.Price(in)
		if err != nil {
			return 0, false
		}
		yen += bill.Total
	}
	return yen, true
}
