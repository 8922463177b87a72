package billing

import (
	"cmp"

	"github.com/shopspring/decimal"
)

const (
	// powerFactorPivot makes 85 % neutral: each point above it takes 1 % off.
	powerFactorPivot = 185
	// lossPercent corrects a reserve supply metered at another voltage than the main one.
	lossPercent = 100 + OtherVoltagePercent
	// first10KVA is the size that a three-band plan's fixed price covers.
	first10KVA = 10
)

func (p *pricing) basicLine(i int) Line {
	s := &p.segments[i]
	rate := p.basicRate(s)
	size := s.Segment.Size
	line := Line{
		Kind:      LineBasic,
		Segment:   i + 1,
		Rate:      rate,
		Quantity:  num(size),
		Unit:      s.plan.Unit,
		UnitPrice: s.version.Basic[rate],
	}
	switch {
	case rate == RatePer10A:
		line.Quantity = decimal.New(size, -1)
		line.Unit = TenAmperes
	case s.plan.Kind == KindThreeBand:
		line.Fixed = s.version.Basic[RateFirst10]
		line.Quantity = num(max(0, size-first10KVA))
	case p.correctsLoss(s):
		line.Quantity = num(roundRatio(size*lossPercent, 100))
		line.Metered = size
	}
	// The snow plans' minimum-use price is due in full, used or not.
	reducedWhenIdle := rate != RateMinimumPeriod && s.plan.NoUsePercent != 100
	if p.bill.Idle && reducedWhenIdle {
		line.Factors = append(line.Factors, Factor{Kind: FactorIdle, Num: s.plan.NoUsePercent, Den: 100})
	}
	line.Factors = append(line.Factors, p.powerFactor(s)...)
	line.Factors = append(line.Factors, p.share(i)...)
	return line
}

func (p *pricing) basicRate(s *segment) Rate {
	switch {
	case s.plan.Kind == KindSnow && p.inMinimumPeriod():
		return RateMinimumPeriod
	case s.plan.Kind == KindSnow:
		return RateOther
	case s.plan.Kind == KindSeason:
		return s.season
	case s.plan.Unit == Amperes:
		return RatePer10A
	}
	return RatePerUnit
}

func (p *pricing) inMinimumPeriod() bool {
	day := cmp.Or(p.in.TariffOn, p.bill.Period.To)
	return p.in.Snow.InMinimumPeriod(day.Month())
}

func (p *pricing) powerFactor(s *segment) []Factor {
	if !s.plan.PowerFactor || p.bill.Idle {
		return nil
	}
	return []Factor{{Kind: FactorPower, Num: powerFactorPivot - p.in.PowerFactor, Den: 100}}
}

// share returns the segment's part of the period, or nothing when it is the whole.
func (p *pricing) share(i int) []Factor {
	days := p.segments[i].Segment.Days()
	whole := p.bill.Period.Days()
	if days == whole {
		return nil
	}
	return []Factor{{Kind: FactorShare, Num: int64(days), Den: int64(whole)}}
}

func (p *pricing) correctsLoss(s *segment) bool {
	return s.plan.Kind == KindReserve && p.in.Reserve.OtherVoltage
}
