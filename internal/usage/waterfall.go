package usage

import (
	"errors"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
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
func (w Waterfall) Largest() (largest Cause) {
	for cause, yen := range w {
		if max(yen, -yen) > max(w[largest], -w[largest]) {
			largest = Cause(cause)
		}
	}
	return largest
}

// Priced is what a bill was priced from.
type Priced struct {
	Catalog *billing.Catalog
	Input   billing.Input
}

// PricedOf loads an issued monthly bill's inputs.
func PricedOf(op *usecase.Op, bill db.Bill) (Priced, error) {
	inv, err := invoicing.Load(op, bill)
	if err != nil {
		return Priced{}, err
	}
	in, err := inv.Input(op)
	return Priced{inv.Catalog, in}, err
}

// plain prices without what is particular to one month: disaster measures and one-off charges.
func (p Priced) plain() (*billing.Bill, error) {
	p.Input.Reliefs, p.Input.Extras = nil, nil
	return p.Catalog.Price(p.Input)
}

func energyCost(b *billing.Bill) int64 { return b.Charge + b.Surcharge }

// Compare explains a bill against an earlier one, by giving its own half hours the earlier bill's terms one at a time.
func Compare(earlier, later Priced) (w Waterfall, err error) {
	from, fromErr := earlier.Catalog.Price(earlier.Input)
	to, toErr := later.Catalog.Price(later.Input)
	was, wasErr := earlier.plain()
	now, err := later.plain()
	if err := errors.Join(fromErr, toErr, wasErr, err); err != nil {
		return w, err
	}
	prices, old := *later.Input.Prices, earlier.Input.Prices
	later.Input.Prices = &prices
	for _, undo := range []struct {
		cause Cause
		apply func()
	}{
		{CauseSurcharge, func() { prices.Surcharge, later.Input.SurchargeRelief = old.Surcharge, earlier.Input.SurchargeRelief }},
		{CauseSubsidy, func() { prices.Subsidy = old.Subsidy }},
		{CauseAdjustment, func() { prices.Adjustment = old.Adjustment }},
		{CausePlan, func() { later = underTermsOf(later, earlier, was) }},
	} {
		undo.apply()
		// A step that cannot be priced leaves its share with usage.
		if next, err := later.plain(); err == nil {
			w[undo.cause], now = energyCost(now)-energyCost(next), next
		}
	}
	w[CauseDays] = worthOfDays(was, now)
	w[CauseUsage] = energyCost(now) - energyCost(was) - w[CauseDays]
	w[CauseFees] = to.Fees - from.Fees
	rest := to.Total - from.Total
	for _, yen := range w {
		rest -= yen
	}
	w[CauseOther] = rest
	return w, nil
}

func underTermsOf(p, earlier Priced, bill *billing.Bill) Priced {
	last := bill.LastSegment()
	p.Catalog, p.Input.TariffOn = earlier.Catalog, bill.Supply.To
	p.Input.Service, p.Input.Changes = billing.Service{Plan: last.Plan, Size: max(1, last.Size)}, nil
	p.Input.PowerFactor, p.Input.Snow, p.Input.Reserve = earlier.Input.PowerFactor, earlier.Input.Snow, earlier.Input.Reserve
	p.Input.Reserve.MainChanges = nil
	return p
}

// worthOfDays is the earlier bill's daily cost of energy for the extra days, and any proration of the basic charge.
func worthOfDays(was, now *billing.Bill) int64 {
	perKWh := was.Sum(billing.LineEnergy, billing.LineAdjustment, billing.LineSubsidy, billing.LineSurcharge, billing.LineSurchargeRelief)
	days := int64(was.Supply.Days())
	worth := perKWh.Mul(decimal.NewFromInt(int64(now.Supply.Days())-days)).DivRound(decimal.NewFromInt(days), 0)
	if was.Supply != was.Period || now.Supply != now.Period {
		worth = worth.Add(now.Sum(billing.LineBasic).Sub(was.Sum(billing.LineBasic)))
	}
	return worth.Round(0).IntPart()
}

// CompareBills is Compare for two issued monthly bills.
func CompareBills(op *usecase.Op, earlier, later db.Bill) (Waterfall, error) {
	from, fromErr := PricedOf(op, earlier)
	to, err := PricedOf(op, later)
	if err := errors.Join(fromErr, err); err != nil {
		return Waterfall{}, err
	}
	return Compare(from, to)
}
