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
	rate, size := p.basicRate(s), s.Segment.Size
	line := Line{Kind: LineBasic, Segment: i + 1, Rate: rate, Quantity: num(size), Unit: s.plan.Unit, UnitPrice: s.version.Basic[rate]}
	switch {
	case rate == RatePer10A:
		line.Quantity, line.Unit = decimal.New(size, -1), TenAmperes
	case s.plan.Kind == KindThreeBand:
		line.Fixed, line.Quantity = s.version.Basic[RateFirst10], num(max(0, size-first10KVA))
	case p.correctsLoss(s):
		line.Quantity, line.Metered = num(roundRatio(size*lossPercent, 100)), size
	}
	// The snow plans' minimum-use price is due in full, used or not.
	if p.bill.Idle && rate != RateMinimumPeriod && s.plan.NoUsePercent != 100 {
		line.Factors = append(line.Factors, Factor{FactorIdle, s.plan.NoUsePercent, 100})
	}
	line.Factors = append(append(line.Factors, p.powerFactor(s)...), p.share(i)...)
	return line
}

func (p *pricing) basicRate(s *segment) Rate {
	switch {
	case s.plan.Kind == KindSnow && p.in.Snow.InMinimumPeriod(cmp.Or(p.in.TariffOn, p.bill.Period.To).Month()):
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

func (p *pricing) powerFactor(s *segment) []Factor {
	if !s.plan.PowerFactor || p.bill.Idle {
		return nil
	}
	return []Factor{{FactorPower, powerFactorPivot - p.in.PowerFactor, 100}}
}

// share returns the segment's part of the period, or nothing when it is the whole.
func (p *pricing) share(i int) []Factor {
	days, whole := p.segments[i].Segment.Days(), p.bill.Period.Days()
	if days == whole {
		return nil
	}
	return []Factor{{FactorShare, int64(days), int64(whole)}}
}

func (p *pricing) correctsLoss(s *segment) bool {
	return s.plan.Kind == KindReserve && p.in.Reserve.OtherVoltage
}
