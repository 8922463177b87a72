package billing

// The kinds of one-off charge that can ride on a bill.
const (
	LineConstruction LineKind = "construction"
	LineSettlement   LineKind = "settlement"
	LineInterest     LineKind = "late_interest"
	LineDamage       LineKind = "damage"
	LinePenalty      LineKind = "penalty"
	// LineWaiver takes back the construction costs or settlement before it, as disaster relief.
	LineWaiver LineKind = "disaster_waiver"
)

// Extra is a one-off charge, or a credit when Yen is negative.
type Extra struct {
	Kind LineKind `json:"kind"`
	Yen  int64    `json:"yen"`
	Note string   `json:"note,omitempty"`
	// Days are the late days of LineInterest.
	Days Span `json:"days,omitzero"`
}

// IsExtra reports whether the kind is a one-off charge.
func (k LineKind) IsExtra() bool {
	return k == LineConstruction || k == LineSettlement || k == LineWaiver || k.Untaxed()
}

// Untaxed reports whether the kind is outside consumption tax: interest, damages and penalties.
func (k LineKind) Untaxed() bool { return k == LineInterest || k == LineDamage || k == LinePenalty }

// Penalty returns the penalty for an evaded amount.
func Penalty(evaded int64) int64 { return 3 * evaded }

// addExtras appends the one-off charges, then totals the bill and its tax.
func (b *Bill) addExtras(extras []Extra) {
	for _, e := range extras {
		line := Line{Kind: e.Kind, Quantity: num(1), UnitPrice: num(e.Yen), Note: e.Note, Days: e.Days}
		b.Lines = append(b.Lines, line.worked())
		if e.Kind.Untaxed() {
			b.UntaxedExtras += e.Yen
		} else {
			b.TaxedExtras += e.Yen
		}
	}
	b.Total = b.Charge + b.Surcharge + b.Excess + b.Fees + b.TaxedExtras + b.UntaxedExtras
	b.Tax = TaxIn(b.Taxable(), b.TaxPercent)
}

// OneOff makes an invoice of one-off charges alone. It falls due as the terms' bills do.
func (c *Catalog) OneOff(plan *Plan, extras []Extra, issuedOn Date, calendar Calendar) *Bill {
	day := Span{From: issuedOn, To: issuedOn}
	b := &Bill{
		Month:      issuedOn.Month(),
		Period:     day,
		Supply:     day,
		Class:      plan.Class,
		Terms:      plan.Terms,
		TaxPercent: c.TaxPercentOn(issuedOn),
	}
	b.addExtras(extras)
	b.DueOn, _ = calendar.DueDate(plan.Terms, b.Month, issuedOn, nil)
	return b
}
