package billing

import "github.com/shopspring/decimal"

// Bill is a priced period. Amounts are whole yen, and Lines add up to Total.
type Bill struct {
	Month  Month `json:"month"`
	Period Span  `json:"period"`
	Supply Span  `json:"supply"`
	Class  Class `json:"class"`
	Terms  Terms `json:"terms"`
	DueOn  Date  `json:"due_on"`
	// Deferred is set when disaster measures moved the due date.
	Deferred bool `json:"deferred,omitempty"`

	KWh int64 `json:"kwh"`
	// Demand is twice the largest half hour, in kW.
	Demand int64 `json:"demand"`
	Idle   bool  `json:"idle,omitempty"`

	// Charge is the basic and energy charges with adjustment and discounts.
	Charge    int64 `json:"charge"`
	Surcharge int64 `json:"surcharge"`
	Excess    int64 `json:"excess"`
	Fees      int64 `json:"fees"`
	// TaxedExtras and UntaxedExtras are one-off charges inside and outside consumption tax.
	TaxedExtras   int64 `json:"taxed_extras,omitempty"`
	UntaxedExtras int64 `json:"untaxed_extras,omitempty"`
	Total         int64 `json:"total"`
	// Tax is the consumption tax contained in Total.
	Tax        int64 `json:"tax"`
	TaxPercent int64 `json:"tax_percent"`

	Segments []Segment `json:"segments"`
	Lines    []Line    `json:"lines"`
}

// Segment is a run of supplied days with one plan, price version, size and season.
type Segment struct {
	Span
	Service
	Unit Unit `json:"unit"`
	// Version is the first day of the prices used.
	Version Date      `json:"version"`
	Demand  int64     `json:"demand"`
	Bands   []BandUse `json:"bands"`
}

// BandUse is the energy metered in one band of a segment, exact and as billed.
type BandUse struct {
	Band Rate  `json:"band"`
	Wh   Wh    `json:"wh"`
	KWh  int64 `json:"kwh"`
}

// LineKind says what a line charges for.
type LineKind string

// The lines that make up a bill's Charge.
const (
	LineBasic            LineKind = "basic"
	LineEnergy           LineKind = "energy"
	LineAdjustment       LineKind = "adjustment"
	LineSubsidy          LineKind = "subsidy"
	LinePlanDiscount     LineKind = "plan_discount"
	LineDetectorDiscount LineKind = "detector_discount"
	LineNoUse            LineKind = "disaster_no_use"
	LineUnusable         LineKind = "disaster_unusable"
	// LineRounding drops the charge's fraction of a yen.
	LineRounding LineKind = "rounding"
	// LineFloor brings a negative charge up to 0.
	LineFloor LineKind = "floor"
)

// The lines that follow the Charge.
const (
	LineSurcharge       LineKind = "surcharge"
	LineSurchargeRelief LineKind = "surcharge_relief"
	LineExcess          LineKind = "excess"
	LinePaperFee        LineKind = "paper_fee"
	LineSlipFee         LineKind = "slip_fee"
)

// Line is one item with its working:
//
//	Amount = (Fixed + Quantity × UnitPrice) × Factors
//
// cut to 0.01 yen within the Charge and to a yen after it. A discount has a
// negative UnitPrice. Only a Capped line comes to less than its working.
type Line struct {
	Kind LineKind `json:"kind"`
	// Segment counts from 1; 0 means the whole bill.
	Segment   int             `json:"segment,omitempty"`
	Rate      Rate            `json:"rate,omitempty"`
	Fixed     decimal.Decimal `json:"fixed,omitzero"`
	Quantity  decimal.Decimal `json:"quantity"`
	Unit      Unit            `json:"unit,omitempty"`
	UnitPrice decimal.Decimal `json:"unit_price"`
	Factors   []Factor        `json:"factors,omitempty"`
	Amount    decimal.Decimal `json:"amount"`
	Capped    bool            `json:"capped,omitempty"`
	// Above and UpTo bound a tier or block in kWh, after proration. UpTo is 0 for the last.
	Above int64 `json:"above,omitempty"`
	UpTo  int64 `json:"up_to,omitempty"`
	// Metered is the quantity before the 3 % loss correction, where that applies.
	Metered int64 `json:"metered,omitempty"`
	// Days are those that a disaster discount or late interest counts.
	Days Span   `json:"days,omitzero"`
	Note string `json:"note,omitempty"`
}

// FactorKind says why a line is scaled.
type FactorKind string

// The reasons for scaling a line.
const (
	FactorIdle     FactorKind = "idle"
	FactorPower    FactorKind = "power_factor"
	FactorShare    FactorKind = "share"
	FactorPercent  FactorKind = "percent"
	FactorDays     FactorKind = "days"
	FactorUnusable FactorKind = "unusable"
	FactorExcess   FactorKind = "excess"
)

// Factor is an exact multiplier, Num/Den.
type Factor struct {
	Kind FactorKind `json:"kind"`
	Num  int64      `json:"num"`
	Den  int64      `json:"den"`
}

// PowerFactor returns the measured percentage behind a FactorPower.
func (f Factor) PowerFactor() int64 { return powerFactorPivot - f.Num }

// InCharge reports whether lines of this kind are part of the bill's Charge.
func (k LineKind) InCharge() bool {
	switch k {
	case LineSurcharge, LineSurchargeRelief, LineExcess, LinePaperFee, LineSlipFee:
		return false
	default:
		return !k.IsExtra()
	}
}

// worked fills in Amount, multiplying everything before the one division.
func (l Line) worked() Line {
	top, bottom := int64(1), int64(1)
	for _, f := range l.Factors {
		top *= f.Num
		bottom *= f.Den
	}
	amount := l.Quantity.Mul(l.UnitPrice)
	if !l.Fixed.IsZero() {
		amount = amount.Add(l.Fixed)
	}
	places := int32(0)
	if l.Kind.InCharge() {
		places = 2
	}
	if top == bottom {
		l.Amount = amount.Truncate(places)
	} else {
		l.Amount = cutRatio(amount.Mul(num(top)), num(bottom), places)
	}
	return l
}

// Sum adds up the lines of the given kinds.
func (b *Bill) Sum(kinds ...LineKind) decimal.Decimal {
	sum := decimal.New(0, -2)
	for i := range b.Lines {
		for _, kind := range kinds {
			if b.Lines[i].Kind == kind {
				sum = sum.Add(b.Lines[i].Amount)
			}
		}
	}
	return sum
}

// Taxable returns the part of Total that is inside consumption tax.
func (b *Bill) Taxable() int64 { return b.Total - b.UntaxedExtras }

// LastSegment returns the segment in force on the last supplied day.
func (b *Bill) LastSegment() Segment { return b.Segments[len(b.Segments)-1] }

// NeedsAgreedSize reports whether a measured size has reached [MeasuredLimit].
func (b *Bill) NeedsAgreedSize() bool {
	last := b.LastSegment()
	return last.Measured && last.Size >= MeasuredLimit
}
