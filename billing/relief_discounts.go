package billing

import "github.com/shopspring/decimal"

// addDisasterDiscounts adds the discounts, which together never pass the basic charge.
func (p *pricing) addDisasterDiscounts() error {
	if len(p.in.Reliefs) == 0 {
		return nil
	}
	basic := p.bill.Sum(LineBasic)
	noUse, err := p.noUseLines(basic)
	if err != nil {
		return err
	}
	left := basic
	for _, line := range append(noUse, p.unusableLines(basic)...) {
		line = line.worked()
		if line.Amount.Neg().GreaterThan(left) {
			line.Amount = left.Neg()
			line.Capped = true
		}
		left = left.Add(line.Amount)
		p.bill.Lines = append(p.bill.Lines, line)
	}
	return nil
}

func (p *pricing) noUseLines(basic decimal.Decimal) ([]Line, error) {
	unused, err := p.unusedDays()
	if err != nil {
		return nil, err
	}
	if len(unused) == 0 {
		return nil, nil
	}
	days := Span{From: p.bill.Supply.To, To: p.bill.Supply.From}
	for d := range unused {
		days.From = min(days.From, d)
		days.To = max(days.To, d)
	}
	return []Line{{
		Kind:      LineNoUse,
		Quantity:  num(1),
		UnitPrice: basic.Neg(),
		Days:      days,
		Factors: []Factor{
			{Kind: FactorPercent, Num: NoUsePercentPerDay, Den: 100},
			{Kind: FactorDays, Num: int64(len(unused)), Den: 1},
		},
	}}, nil
}

// unusedDays holds each day once, however many disasters cover it.
func (p *pricing) unusedDays() (map[Date]bool, error) {
	supply := p.bill.Supply
	unused := map[Date]bool{}
	for _, r := range p.in.Reliefs {
		if !r.NoUse || r.On > supply.To || ReliefLimit(r.On) < supply.From {
			continue
		}
		if p.in.Total != nil {
			return nil, invalid("disaster",
				"needs half-hourly readings that reach back to the disaster day, not a total")
		}
		run, gap := r.UnusedRun(p.in.Readings, supply.To)
		if gap.Count > 0 {
			return nil, &PriceError{Cause: CauseReadings, Gap: gap}
		}
		for d := max(run.From, supply.From); d <= run.To; d++ {
			unused[d] = true
		}
	}
	return unused, nil
}

// unusableLines gives a line for each run of days with one unusable size. Where
// disasters overlap, the larger size counts.
func (p *pricing) unusableLines(basic decimal.Decimal) []Line {
	supply := p.bill.Supply
	size := p.last().Segment.Size
	var lines []Line
	var dayBefore int64
	for d := supply.From; d <= supply.To; d++ {
		unusable := min(p.unusableOn(d), size)
		startsRun := unusable != dayBefore
		dayBefore = unusable
		if unusable == 0 {
			continue
		}
		if startsRun {
			lines = append(lines, Line{
				Kind:      LineUnusable,
				Quantity:  num(1),
				UnitPrice: basic.Neg(),
				Days:      Span{From: d},
				Factors: []Factor{
					{Kind: FactorUnusable, Num: unusable, Den: size},
					{Kind: FactorShare, Num: 0, Den: int64(supply.Days())},
				},
			})
		}
		line := &lines[len(lines)-1]
		line.Days.To = d
		share := &line.Factors[1]
		share.Num++
	}
	return lines
}

func (p *pricing) unusableOn(d Date) (size int64) {
	for _, r := range p.in.Reliefs {
		if r.On <= d && d <= min(r.Unusable.Until, ReliefLimit(r.On)) {
			size = max(size, r.Unusable.Size)
		}
	}
	return size
}
