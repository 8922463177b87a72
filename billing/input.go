package billing

import (
	"time"

	"github.com/shopspring/decimal"
)

// Input is everything that one bill depends on, besides the catalog. All of it
// but the readings survives a round trip through JSON.
type Input struct {
	// Service is the plan and size on the first supplied day, before Changes.
	Service
	Changes []Change `json:"changes,omitempty"`
	// EarlierDemands holds the demands in kW of up to 11 periods before, for a measured size.
	EarlierDemands []int64 `json:"earlier_demands,omitempty"`

	Period Span `json:"period"`
	// Supply is set only where it is shorter than Period.
	Supply Span `json:"supply,omitzero"`

	// Readings must cover the supplied days, and reach back to any disaster whose no-use discount applies.
	Readings Readings `json:"-"`
	// Total stands in for Readings, for one segment with one band.
	Total *Wh `json:"total_wh,omitempty"`

	// Prices are the bill month's; nil stops the bill.
	Prices *Prices `json:"prices"`
	// PowerFactor is in percent; 0 is "not known".
	PowerFactor int64 `json:"power_factor,omitempty"`
	// IssuedOn is the date of the first bill for this period. Business and option terms count the due date from it.
	IssuedOn Date `json:"issued_on,omitzero"`

	// Payment defaults to Debit.
	Payment        Payment `json:"payment,omitempty"`
	PaperStatement bool    `json:"paper_statement,omitempty"`
	// SurchargeRelief is the percentage of the surcharge that a certified site is spared.
	SurchargeRelief int64 `json:"surcharge_relief,omitempty"`

	Snow     Snow     `json:"snow,omitzero"`
	Standby  Standby  `json:"standby,omitzero"`
	Reserve  Reserve  `json:"reserve,omitzero"`
	Reliefs  []Relief `json:"reliefs,omitempty"`
	Extras   []Extra  `json:"extras,omitempty"`
	Calendar Calendar `json:"calendar,omitzero"`

	// TariffOn, if set, takes price versions and seasons as they were on that day.
	// It serves comparisons, never real bills.
	TariffOn Date `json:"tariff_on,omitzero"`
}

// Service is what a contract buys on one day.
type Service struct {
	Plan string `json:"plan"`
	// Size is the agreed size in the plan's unit. It is ignored when Measured is set.
	Size     int64 `json:"size,omitempty"`
	Measured bool  `json:"measured,omitempty"`
}

// Change alters the service from a day on. Fields left zero stay as they were;
// giving a Size ends a measured size.
type Change struct {
	On       Date   `json:"on"`
	Plan     string `json:"plan,omitempty"`
	Size     int64  `json:"size,omitempty"`
	Measured bool   `json:"measured,omitempty"`
}

// After returns the service once the change has taken effect.
func (s Service) After(c Change) Service {
	if c.Plan != "" {
		s.Plan = c.Plan
	}
	if c.Size != 0 || c.Measured {
		s.Size = c.Size
		s.Measured = c.Measured
	}
	return s
}

// Prices are a bill month's unit prices for one class, in yen per kWh.
type Prices struct {
	Adjustment decimal.Decimal `json:"adjustment"`
	Subsidy    decimal.Decimal `json:"subsidy"`
	Surcharge  decimal.Decimal `json:"surcharge"`
}

// Validate refuses prices that cannot be right, such as a negative subsidy.
func (p Prices) Validate() error {
	switch {
	case !within(p.Adjustment, -100, 100):
		return invalid("adjustment", "must be from -100 to 100 yen per kWh, with at most two decimals")
	case !within(p.Subsidy, 0, 100):
		return invalid("subsidy",
			"must be from 0 to 100 yen per kWh, with at most two decimals; "+
				"it is subtracted, so give it without a minus")
	case !within(p.Surcharge, 0, 100):
		return invalid("surcharge", "must be from 0 to 100 yen per kWh, with at most two decimals")
	}
	return nil
}

// Snow holds a snow-melting contract's settings.
type Snow struct {
	// MinimumFrom is the first of the three bill months of the minimum-use period; 0 means December.
	MinimumFrom time.Month `json:"minimum_from,omitempty"`
	Detector    bool       `json:"detector,omitempty"`
}

// SnowStarts lists the months in which a minimum-use period may begin, so that it lies between October and May.
func SnowStarts() []time.Month {
	return []time.Month{time.October, time.November, time.December, time.January, time.February, time.March}
}

// First returns the first bill month of the minimum-use period.
func (s Snow) First() time.Month {
	if s.MinimumFrom == 0 {
		return time.December
	}
	return s.MinimumFrom
}

// InMinimumPeriod reports whether a bill month is one of the three.
func (s Snow) InMinimumPeriod(m Month) bool { return (m.OfYear()-s.First()+12)%12 < 3 }

// Standby holds what a 自家発補給電力 bill needs.
type Standby struct {
	InspectionDays []Date `json:"inspection_days,omitempty"`
	// CarryOverDays counts the previous period's days without use, if that period ended in use. See [CarryOverDays].
	CarryOverDays int `json:"carry_over_days,omitempty"`
}

// OtherVoltagePercent is added to a reserve's size and energy when it comes at another voltage than the main supply.
const OtherVoltagePercent = 3

// Reserve ties a 予備電力 contract to its main supply.
type Reserve struct {
	MainPlan     string `json:"main_plan,omitempty"`
	OtherVoltage bool   `json:"other_voltage,omitempty"`
	// MainChanges are the main contract's changes of plan within the period.
	MainChanges []Change `json:"main_changes,omitempty"`
}

// Month returns the bill month.
func (in *Input) Month() Month { return in.Period.To.Month() }

// Supplied returns the supplied days.
func (in *Input) Supplied() Span {
	if in.Supply.IsZero() {
		return in.Period
	}
	return in.Supply
}

// EarlierPeriods is how many periods before the present one set a measured size.
const EarlierPeriods = 11

// MeasuredLimit is the size in kW at which a measured size must give way to an agreed one.
const MeasuredLimit = 500
