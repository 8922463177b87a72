package billing

import "github.com/shopspring/decimal"

// Tranche is the part of an agreed size that was set or added on one day.
type Tranche struct {
	Since Date  `json:"since"`
	Size  int64 `json:"size"`
}

// FirstYearCut returns what a reduction to a size on a day withdraws before it
// has stood a year; ending a contract is a reduction to 0. The history is in date
// order, from the contract's start. What was added last is withdrawn first.
func FirstYearCut(history []Change, on Date, size int64) []Tranche {
	var held tranches
	for _, c := range history {
		switch {
		case c.On >= on:
		case c.Measured:
			held.withdraw(held.total)
		case c.Size > held.total:
			held.add(Tranche{Since: c.On, Size: c.Size - held.total})
		case c.Size > 0:
			held.withdraw(held.total - c.Size)
		}
	}
	var young []Tranche
	for _, t := range held.withdraw(held.total - size) {
		if on < t.Since.Anniversary() {
			young = append(young, t)
		}
	}
	return young
}

// tranches is an agreed size as a stack, with what was added last on top.
type tranches struct {
	stack []Tranche
	total int64
}

func (t *tranches) add(added Tranche) {
	t.stack = append(t.stack, added)
	t.total += added.Size
}

func (t *tranches) withdraw(size int64) (taken []Tranche) {
	for size > 0 {
		top := &t.stack[len(t.stack)-1]
		part := min(size, top.Size)
		taken = append(taken, Tranche{Since: top.Since, Size: part})
		top.Size -= part
		t.total -= part
		size -= part
		if top.Size == 0 {
			t.stack = t.stack[:len(t.stack)-1]
		}
	}
	return taken
}

// Settlement is the first-year settlement: what the withdrawn kW cost on the
// contract's plan, and what they would have cost as 臨時電力.
type Settlement struct {
	Paid, Temporary int64
}

// Yen returns the amount to charge, which is never below 0.
func (s Settlement) Yen() int64 { return max(0, s.Temporary-s.Paid) }

// Settle re-prices the withdrawn tranches in the bills' segments before a day, with
// energy shared by kW. Segments on plans that have no matching 臨時電力 add nothing.
func (c *Catalog) Settle(bills []*Bill, cut []Tranche, before Date) Settlement {
	var paid, temporary decimal.Decimal
	for _, b := range bills {
		for i, s := range b.Segments {
			kw := min(withdrawnFrom(s, cut, before), s.Size)
			version := c.temporaryVersion(s)
			if kw == 0 || version == nil {
				continue
			}
			own, asTemporary := b.repriced(i+1, version)
			paid = paid.Add(cutRatio(own.Mul(num(kw)), num(s.Size), 2))
			temporary = temporary.Add(cutRatio(asTemporary.Mul(num(kw)), num(s.Size), 2))
		}
	}
	return Settlement{Paid: paid.IntPart(), Temporary: temporary.IntPart()}
}

// withdrawnFrom returns the kW of the cut that a segment before the day was billed for.
func withdrawnFrom(s Segment, cut []Tranche, before Date) (kw int64) {
	for _, t := range cut {
		if t.Since <= s.From && s.From < before {
			kw += t.Size
		}
	}
	return kw
}

// repriced sums a segment's basic and energy lines as they are, and at a flat plan's prices.
func (b *Bill) repriced(segment int, flat *Version) (own, other decimal.Decimal) {
	for _, line := range b.Lines {
		if line.Segment != segment || !line.Kind.isBasicOrEnergy() {
			continue
		}
		own = own.Add(line.Amount)
		line.UnitPrice = flat.Energy[RateAll]
		if line.Kind == LineBasic {
			line.UnitPrice = flat.Basic[RatePerUnit]
		}
		other = other.Add(line.worked().Amount)
	}
	return own, other
}

func (c *Catalog) temporaryVersion(s Segment) *Version {
	plan := c.Plan(s.Plan)
	if plan == nil || s.Measured {
		return nil
	}
	for i, id := range plan.SettleAs {
		match := c.Plan(id)
		isLast := i == len(plan.SettleAs)-1
		if match.Offers(s.Size) || isLast {
			return match.VersionOn(s.From)
		}
	}
	return nil
}
