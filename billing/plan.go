package billing

import (
	"slices"

	"github.com/shopspring/decimal"
)

// Class is a voltage class. It selects the monthly unit prices and the fees.
type Class string

// The voltage classes.
const (
	Low       Class = "low"
	High      Class = "high"
	ExtraHigh Class = "extra_high"
)

// Classes lists the voltage classes from lowest to highest.
func Classes() []Class { return []Class{Low, High, ExtraHigh} }

// Terms names the set of terms that governs due dates, interest and arrears.
type Terms string

// The sets of terms.
const (
	LowTerms      Terms = "low"
	BusinessTerms Terms = "business"
	OptionTerms   Terms = "option"
)

// Unit is the unit of a contract size or of a bill line's quantity.
type Unit string

// The units. A contract size is in Amperes, KVA or KW.
const (
	Amperes    Unit = "A"
	KVA        Unit = "kVA"
	KW         Unit = "kW"
	KWh        Unit = "kWh"
	TenAmperes Unit = "10A"
)

// Kind says how a plan divides and prices energy.
type Kind string

// The kinds of plan.
const (
	KindFlat      Kind = "flat"
	KindSnow      Kind = "snow"
	KindDayNight  Kind = "day-night"
	KindWeekend   Kind = "weekend"
	KindStandby   Kind = "standby"
	KindReserve   Kind = "reserve"
	KindTiers     Kind = "tiers"
	KindBlock     Kind = "block"
	KindThreeBand Kind = "three-band"
	KindSeason    Kind = "season"
)

// Rate names one price of a plan version: a time band, a tier or a kind of basic charge.
type Rate string

// Energy rates. Those up to RateOther are also time bands.
const (
	RateAll            Rate = "all"
	RateDay            Rate = "day"
	RateNight          Rate = "night"
	RateWeekday        Rate = "weekday"
	RateHoliday        Rate = "holiday"
	RateInspection     Rate = "inspection"
	RateAfternoon      Rate = "afternoon"
	RateMorningEvening Rate = "morning_evening"
	RateWinter         Rate = "winter"
	RateOther          Rate = "other"
	RateTier1          Rate = "tier1"
	RateTier2          Rate = "tier2"
	RateTier3          Rate = "tier3"
	RateBlock          Rate = "block"
	RateAbove          Rate = "above"
)

// Basic-charge rates, besides RateWinter and RateOther.
const (
	RatePerUnit       Rate = "per_unit"
	RatePer10A        Rate = "per_10a"
	RateFirst10       Rate = "first_10"
	RateMinimumPeriod Rate = "minimum_period"
)

// Plan is a price plan with all its dated versions. Treat a catalog's plans as read-only.
type Plan struct {
	ID          string `toml:"id"`
	Name        string `toml:"name"`
	EnglishName string `toml:"name_en"`
	Class       Class  `toml:"class"`
	Terms       Terms  `toml:"terms"`
	Unit        Unit   `toml:"size_unit"`
	Kind        Kind   `toml:"kind"`

	// Sizes lists the sizes on offer. Without it MinSize and MaxSize bound them; 0 is no bound.
	Sizes   []int64 `toml:"sizes"`
	MinSize int64   `toml:"min_size"`
	MaxSize int64   `toml:"max_size"`

	// NoUsePercent is the part of the basic charge due in an idle month.
	NoUsePercent int64 `toml:"no_use_percent"`
	PowerFactor  bool  `toml:"power_factor"`
	// Measurable plans may take their size from demand (実量制).
	Measurable bool `toml:"measurable"`
	// Locked plans cannot be left before the term ends, nor taken within a year of leaving one.
	Locked bool `toml:"locked"`
	// Closed plans take no new customers.
	Closed bool `toml:"closed"`
	// Sample marks prices that are examples rather than a published tariff.
	Sample bool `toml:"sample"`
	// Temporary marks 臨時電力, which ends with its agreed period.
	Temporary bool `toml:"temporary"`
	// SettleAs lists the 臨時電力 plans at which a first-year reduction is re-priced; the size picks one.
	SettleAs []string `toml:"settle_as"`
	// Fallback, when set, makes debit or card a condition, and names the plan for those who pay otherwise.
	Fallback string `toml:"fallback"`
	// OffHours are the hours in which power may not be used, unless the contract moves them.
	OffHours Hours `toml:"off_hours"`
	// AgreedInspections marks standby plans whose inspection dates are agreed with staff, not just notified.
	AgreedInspections bool `toml:"agreed_inspections"`
	// Volts is the standard voltage of a plan above low voltage. Read it through [Plan.SupplyVolts].
	Volts int64 `toml:"volts"`
	// Use says what the power is for. Read it through [Plan.ForMotivePower].
	Use Use `toml:"use"`

	Versions []Version `toml:"version"`
}

// Version is a plan's prices from a day until its next version. They include consumption tax.
type Version struct {
	From   Date                     `toml:"from"`
	Basic  map[Rate]decimal.Decimal `toml:"basic"`
	Energy map[Rate]decimal.Decimal `toml:"energy"`
	// Widths holds the kWh of the first two tiers, or of the block.
	Widths []int64 `toml:"widths"`
	// Discount is taken off each month, in yen.
	Discount decimal.Decimal `toml:"discount"`
	// DetectorPercent is the discount for snow equipment with a detector, through bill month DetectorUntil.
	DetectorPercent int64 `toml:"detector_percent"`
	DetectorUntil   Month `toml:"detector_until"`
}

// VersionOn returns the prices in force on a day, or nil before the first version.
func (p *Plan) VersionOn(d Date) *Version {
	for i := len(p.Versions) - 1; i >= 0; i-- {
		if p.Versions[i].From <= d {
			return &p.Versions[i]
		}
	}
	return nil
}

// Offers reports whether the plan is sold at this size.
func (p *Plan) Offers(size int64) bool {
	if len(p.Sizes) > 0 {
		return slices.Contains(p.Sizes, size)
	}
	underMax := p.MaxSize == 0 || size <= p.MaxSize
	return size >= max(1, p.MinSize) && size <= maxSize && underMax
}

// BasicRates lists the basic prices that each version has, in display order.
func (p *Plan) BasicRates() []Rate {
	switch {
	case p.Kind == KindSnow:
		return []Rate{RateMinimumPeriod, RateOther}
	case p.Kind == KindSeason:
		return []Rate{RateWinter, RateOther}
	case p.Kind == KindThreeBand:
		return []Rate{RateFirst10, RatePerUnit}
	case p.Unit == Amperes:
		return []Rate{RatePer10A}
	}
	return []Rate{RatePerUnit}
}

// EnergyRates lists the energy prices that each version has, in display order.
func (p *Plan) EnergyRates() []Rate {
	switch p.Kind {
	case KindTiers:
		return []Rate{RateTier1, RateTier2, RateTier3}
	case KindBlock:
		return []Rate{RateBlock, RateAbove}
	case KindReserve:
		return nil
	default:
		return p.Kind.Bands()
	}
}

// Payment is a way of paying.
type Payment string

// The ways of paying.
const (
	Debit Payment = "debit"
	Card  Payment = "card"
	Slip  Payment = "slip"
)

// Payments lists the ways of paying open to a class.
func (c Class) Payments() []Payment {
	if c == Low {
		return []Payment{Debit, Card, Slip}
	}
	return []Payment{Debit, Slip}
}

// SlipsNeedAgreement reports whether the class pays by slip only for a reason that the retailer agrees to.
// The whole invoice is then printed with each slip.
func (c Class) SlipsNeedAgreement() bool { return c != Low }
