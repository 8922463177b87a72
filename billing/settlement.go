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
	var held []Tranche
	var total int64
	withdraw := func(amount int64) (taken []Tranche) {
		for amount > 0 {
			top := &held[len(held)-1]
			part := min(amount, top.Size)
			taken, top.Size, amount, total = append(taken, Tranche{top.Since, part}), top.Size-part, amount-part, total-part
			if top.Size == 0 {
				held = held[:len(held)-1]
			}
		}
		return taken
	}
	for _, c := range history {
		switch {
		case c.On >= on:
		case c.Measured:
			withdraw(total)
		case c.Size > total:
			held, total = append(held, Tranche{c.On, c.Size - total}), c.Size
		case c.Size > 0:
			withdraw(total - c.Size)
		}
	}
	var young []Tranche
	for _, t := range withdraw(total - size) {
		if on < t.Since.Anniversary() {
			young = append(young, t)
		}
	}
	return young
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
			var kw int64
			for _, t := range cut {
				if t.Since <= s.From && s.From < before {
					kw += t.Size
				}
			}
			version := c.temporaryVersion(s)
			if kw = min(kw, s.Size); kw == 0 || version == nil {
				continue
			}
			own, asTemporary := b.repriced(i+1, version)
			paid = paid.Add(cutRatio(own.Mul(num(kw)), num(s.Size), 2))
			temporary = temporary.Add(cutRatio(asTemporary.Mul(num(kw)), num(s.Size), 2))
		}
	}
	return Settlement{paid.IntPart(), temporary.IntPart()}
}

// repriced sums a segment's basic and energy lines as they are, and at a flat plan's prices.
func (b *Bill) repriced(segment int, flat *Version) (own, other decimal.Decimal) {
	for _, line := range b.Lines {
		if line.Segment != segment || line.Kind != LineBasic && line.Kind != LineEnergy {
			continue
		}
		if line.UnitPrice = flat.Energy[RateAll]; line.Kind == LineBasic {
			line.UnitPrice = flat.Basic[RatePerUnit]
		}
		own, other = own.Add(line.Amount), other.Add(line.worked().Amount)
	}
	return own, other
}

func (c *Catalog) temporaryVersion(s Segment) *Version {
	plan := c.Plan(s.Plan)
	if plan == nil || s.Measured {
		return nil
	}
	for i, id := range plan.SettleAs {
		if match := c.Plan(id); match.Offers(s.Size) || i == len(plan.SettleAs)-1 {
			return match.VersionOn(s.From)
		}
	}
	return nil
}
