package billing

// Interest is the late interest on one payment, with its working:
//
//	Yen = Base × Paid/Total × Percent/100 × Days/365, cut
type Interest struct {
	Base    int64 `json:"base"`
	Paid    int64 `json:"paid"`
	Total   int64 `json:"total"`
	Percent int64 `json:"percent"`
	// Days run from the day after the due date to the day of payment.
	Days Span  `json:"days"`
	Yen  int64 `json:"yen"`
}

// BearsInterest reports whether late payment costs interest under these terms.
func (t Terms) BearsInterest() bool { return t == BusinessTerms || t == OptionTerms }

// InterestBase returns the charge without its consumption tax.
func (b *Bill) InterestBase() int64 {
	taxInCharge := TaxIn(b.Charge+b.Surcharge, b.TaxPercent) - TaxIn(b.Surcharge, b.TaxPercent)
	return b.Charge - taxInCharge
}

// LateInterest returns the interest on a payment of part or all of a bill. It is
// zero for a payment in time and under terms that have no interest.
func (c *Catalog) LateInterest(b *Bill, paid int64, paidOn Date) Interest {
	if !b.Terms.BearsInterest() || paidOn <= b.DueOn || paid <= 0 || b.Total <= 0 {
		return Interest{}
	}
	i := Interest{
		Base:    b.InterestBase(),
		Paid:    min(paid, b.Total),
		Total:   b.Total,
		Percent: c.InterestPercentOn(b.DueOn),
		Days:    Span{From: b.DueOn + 1, To: paidOn},
	}
	top := num(i.Base).Mul(num(i.Paid)).Mul(num(i.Percent * int64(i.Days.Days())))
	bottom := num(i.Total).Mul(num(100 * 365))
	i.Yen = cutRatio(top, bottom, 0).IntPart()
	return i
}
