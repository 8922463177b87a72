package usage

import (
	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Cause is one reason why two bills differ.
type Cause int

// The causes, in the order that they are taken.
const (
	CauseDays Cause = iota
	CauseUsage
	CausePlan
	CauseAdjustment
	CauseSubsidy
	CauseSurcharge
	CauseFees
	CauseOther
	causes
)

// Waterfall holds the yen of each cause. They add up to the difference between the bills.
type Waterfall [causes]int64

// Largest returns the cause that moved the bill most.
func (w Waterfall) Largest() Cause {
	var largest Cause
	for cause, yen := range w {
		if magnitude(yen) > magnitude(w[largest]) {
			largest = Cause(cause)
		}
	}
	return largest
}

func magnitude(yen int64) int64 { return max(yen, -yen) }

func (w Waterfall) total() int64 {
	var total int64
	for _, yen := range w {
		total += yen
	}
	return total
}

// CompareBills is Compare for two issued monthly bills.
func CompareBills(op *usecase.Op, earlier, later db.Bill) (Waterfall, error) {
	from, err := PricedOf(op, earlier)
	if err != nil {
		return Waterfall{}, err
	}
	to, err := PricedOf(op, later)
	if err != nil {
		return Waterfall{}, err
	}
	return Compare(from, to)
}

// Compare explains a bill against an earlier one, by giving its own half hours the earlier bill's terms one at a time.
func Compare(earlier, later Priced) (Waterfall, error) {
	from, err := earlier.price()
	if err != nil {
		return Waterfall{}, err
	}
	to, err := later.price()
	if err != nil {
		return Waterfall{}, err
	}
	w, err := compareEnergyCost(earlier, later)
	if err != nil {
		return Waterfall{}, err
	}
	w[CauseFees] = to.Fees - from.Fees
	w[CauseOther] = to.Total - from.Total - w.total()
	return w, nil
}

// compareEnergyCost finds every cause but the fees and the rest.
func compareEnergyCost(earlier, later Priced) (Waterfall, error) {
	was, err := earlier.pricePlain()
	if err != nil {
		return Waterfall{}, err
	}
	now, err := later.pricePlain()
	if err != nil {
		return Waterfall{}, err
	}
	var w Waterfall
	for _, cause := range []Cause{CauseSurcharge, CauseSubsidy, CauseAdjustment, CausePlan} {
		later = later.without(cause, earlier, was)
		next, err := later.pricePlain()
		if err != nil {
			continue // a step that cannot be priced leaves its share with usage
		}
		w[cause] = energyCost(now) - energyCost(next)
		now = next
	}
	w[CauseDays] = worthOfDays(was, now)
	w[CauseUsage] = energyCost(now) - energyCost(was) - w[CauseDays]
	return w, nil
}

func energyCost(b *billing.Bill) int64 { return b.Charge + b.Surcharge }

// without takes one cause of difference away, by giving a period that part of an earlier one's terms.
func (p Priced) without(cause Cause, earlier Priced, earlierBill *billing.Bill) Priced {
	prices := *p.Input.Prices
	p.Input.Prices = &prices
	switch cause {
	case CauseSurcharge:
		prices.Surcharge = earlier.Input.Prices.Surcharge
		p.Input.SurchargeRelief = earlier.Input.SurchargeRelief
	case CauseSubsidy:
		prices.Subsidy = earlier.Input.Prices.Subsidy
	case CauseAdjustment:
		prices.Adjustment = earlier.Input.Prices.Adjustment
	case CausePlan:
		return p.onPlanOf(earlier, earlierBill)
	default:
	}
	return p
}

// onPlanOf gives a period the plan, its prices and the size with which an earlier one ended.
func (p Priced) onPlanOf(earlier Priced, earlierBill *billing.Bill) Priced {
	last := earlierBill.LastSegment()
	p.Catalog = earlier.Catalog
	p.Input.TariffOn = earlierBill.Supply.To
	p.Input.Service = billing.Service{Plan: last.Plan, Size: max(1, last.Size)}
	p.Input.Changes = nil
	p.Input.PowerFactor = earlier.Input.PowerFactor
	p.Input.Snow = earlier.Input.Snow
	p.Input.Reserve = earlier.Input.Reserve
	p.Input.Reserve.MainChanges = nil
	return p
}

// worthOfDays is the earlier bill's daily cost of energy for the extra days, and any proration of the basic charge.
func worthOfDays(was, now *billing.Bill) int64 {
	costOfEnergy := was.Sum(
		billing.LineEnergy,
		billing.LineAdjustment,
		billing.LineSubsidy,
		billing.LineSurcharge,
		billing.LineSurchargeRelief,
	)
	days := decimal.NewFromInt(int64(was.Supply.Days()))
	extraDays := decimal.NewFromInt(int64(now.Supply.Days() - was.Supply.Days()))
	worth := costOfEnergy.Mul(extraDays).DivRound(days, 0)
	prorated := was.Supply != was.Period || now.Supply != now.Period
	if prorated {
		basicChange := now.Sum(billing.LineBasic).Sub(was.Sum(billing.LineBasic))
		worth = worth.Add(basicChange)
	}
	return worth.Round(0).IntPart()
}
