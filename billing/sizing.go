package billing

import (
	"slices"

	"github.com/shopspring/decimal"
)

// SizeMethod is how the terms arrive at a plan's size.
type SizeMethod string

// The methods.
const (
	// SizeChosen is one of the plan's listed sizes.
	SizeChosen SizeMethod = "chosen"
	// SizeByBreaker follows the main breaker, or else is agreed from the load.
	SizeByBreaker SizeMethod = "breaker"
	// SizeByEquipment follows the load and receiving equipment below [EquipmentLimit], and is agreed from there.
	SizeByEquipment SizeMethod = "equipment"
	// SizeByGenerators is agreed from the customer's generators.
	SizeByGenerators SizeMethod = "generators"
	// SizeAsMain is the main contract's, unless another is agreed.
	SizeAsMain SizeMethod = "main"
	SizeAgreed SizeMethod = "agreed"
)

// EquipmentLimit is the size in kW from which equipment no longer fixes it.
const EquipmentLimit = 500

// SizeMethod returns how the plan's size is arrived at.
func (p *Plan) SizeMethod() SizeMethod {
	switch {
	case len(p.Sizes) > 0 || p.Unit == Amperes:
		return SizeChosen
	case p.Class == Low:
		return SizeByBreaker
	case p.Terms == OptionTerms:
		return SizeByEquipment
	case p.Kind == KindStandby && !p.AgreedInspections:
		return SizeByGenerators
	case p.Kind == KindReserve:
		return SizeAsMain
	}
	return SizeAgreed
}

// wholeSize rounds half up to a whole kVA or kW.
func wholeSize(exact decimal.Decimal) int64 { return exact.Round(0).IntPart() }

// Wiring is a low-voltage supply's phases and wires.
type Wiring string

// The kinds of wiring.
const (
	SinglePhase100 Wiring = "single_100"
	// SinglePhase200 has two wires at 200 V, or three at 100 and 200 V.
	SinglePhase200 Wiring = "single_200"
	ThreePhase200  Wiring = "three_200"
)

// Volts returns the voltage that a breaker's current is multiplied by.
func (w Wiring) Volts() int64 {
	if w == SinglePhase100 {
		return 100
	}
	return 200
}

// Factor returns √3, as the terms round it, for three phases, and 1 for one.
func (w Wiring) Factor() decimal.Decimal {
	if w == ThreePhase200 {
		return decimal.New(1732, -3)
	}
	return num(1)
}

// Breaker is a main breaker (契約主開閉器).
type Breaker struct {
	Amperes int64  `json:"amperes"`
	Wiring  Wiring `json:"wiring"`
}

// Exact returns the breaker's kVA, or its kW at a power factor of 100 %.
func (b Breaker) Exact() decimal.Decimal {
	return num(b.Amperes * b.Wiring.Volts()).Mul(b.Wiring.Factor()).Shift(-3)
}

// Size returns the contract size that the breaker gives.
func (b Breaker) Size() int64 { return wholeSize(b.Exact()) }

// Equipment is what a snow or night contract has installed, in kW or kVA. One kVA counts as one kW.
type Equipment struct {
	// Heating is the whole input of the electric heating, and Others holds each other load's.
	Heating decimal.Decimal
	Others  []decimal.Decimal
	// ForHeating, ForOthers and Shared are the receiving equipment that serves heating alone, other loads alone,
	// and both.
	ForHeating, ForOthers, Shared decimal.Decimal
	// HeatingOnShared is the part of Heating that is connected to Shared.
	HeatingOnShared decimal.Decimal
}

// EquipmentWorking is how equipment gives a size. Heating counts in full, and the rest by sliding scales.
type EquipmentWorking struct {
	// OthersByRank is the other loads weighed by their rank, and OthersCounted is that after the scale.
	OthersByRank, OthersCounted decimal.Decimal
	Load                        decimal.Decimal
	// ReceivingOthers is the receiving equipment left for other loads, and ReceivingCounted is that after the scale.
	ReceivingOthers, ReceivingCounted decimal.Decimal
	ReceivingHeating, Receiving       decimal.Decimal
	// Size is the smaller of Load and Receiving.
	Size int64
}

// scaleStep is the share that counts of the next so many kW. The last step has no width.
type scaleStep struct{ width, percent int64 }

var (
	loadScale = []scaleStep{
		{width: 6, percent: 100},
		{width: 14, percent: 90},
		{width: 30, percent: 80},
		{width: 100, percent: 70},
		{width: 150, percent: 60},
		{width: 200, percent: 50},
		{percent: 30},
	}
	receivingScale = []scaleStep{
		{width: 50, percent: 80},
		{width: 50, percent: 70},
		{width: 200, percent: 60},
		{width: 300, percent: 50},
		{percent: 40},
	}
)

func scaled(kw decimal.Decimal, scale []scaleStep) (counted decimal.Decimal) {
	for _, step := range scale {
		part := kw
		if step.width > 0 {
			part = decimal.Min(kw, num(step.width))
		}
		counted = counted.Add(part.Mul(num(step.percent)).Shift(-2))
		kw = kw.Sub(part)
	}
	return counted
}

// byRank counts the two largest loads in full, the next two at 95 %, and the rest at 90 %.
func byRank(loads []decimal.Decimal) (sum decimal.Decimal) {
	largestFirst := slices.SortedFunc(slices.Values(loads), func(a, b decimal.Decimal) int { return b.Cmp(a) })
	for rank, load := range largestFirst {
		percent := max(90, 100-5*(rank/2))
		sum = sum.Add(load.Mul(num(percent)).Shift(-2))
	}
	return sum
}

// Working works the size out.
func (e Equipment) Working() (w EquipmentWorking) {
	w.OthersByRank = byRank(e.Others)
	w.OthersCounted = scaled(w.OthersByRank, loadScale)
	w.Load = e.Heating.Add(w.OthersCounted)

	onShared := decimal.Min(e.HeatingOnShared, e.Shared)
	w.ReceivingOthers = e.Shared.Sub(onShared).Add(e.ForOthers)
	w.ReceivingCounted = scaled(w.ReceivingOthers, receivingScale)
	w.ReceivingHeating = e.ForHeating.Add(onShared)
	w.Receiving = w.ReceivingHeating.Add(w.ReceivingCounted)

	w.Size = wholeSize(decimal.Min(w.Load, w.Receiving))
	return w
}

// Generators is the plant that a standby contract stands in for, in kW of rated output.
type Generators struct {
	Units []decimal.Decimal
	// Spare is the customer's own spare generators, and Shed the load that is cut off at once when one stops.
	Spare, Shed decimal.Decimal
}

// Total returns the output of all the units.
func (g Generators) Total() decimal.Decimal { return decimal.Sum(decimal.Zero, g.Units...) }

// Largest returns the largest unit's output, which the size is as a rule not below.
func (g Generators) Largest() int64 { return wholeSize(decimal.Max(decimal.Zero, g.Units...)) }

// Size returns the figure that the size is agreed from: the whole output, less spares and shed load.
func (g Generators) Size() int64 { return max(0, wholeSize(g.Total().Sub(g.Spare).Sub(g.Shed))) }
