package billing

import (
	"cmp"
	"slices"
)

// meter fills in each segment's bands and demand, the bill's kWh, and any measured size.
func (p *pricing) meter() error {
	for i := range p.segments {
		s := &p.segments[i]
		if err := p.meterSegment(s); err != nil {
			return err
		}
		for b := range s.Segment.Bands {
			use := &s.Segment.Bands[b]
			use.KWh = use.Wh.RoundKWh()
			p.bill.KWh += use.KWh
		}
		p.bill.Demand = max(p.bill.Demand, s.Segment.Demand)
	}
	for i := range p.segments {
		s := &p.segments[i].Segment
		if s.Measured {
			s.Size = slices.Max(append([]int64{1, p.bill.Demand}, p.in.EarlierDemands...))
		}
		p.bill.Segments = append(p.bill.Segments, *s)
	}
	p.bill.Idle = p.bill.KWh == 0 || p.onlyCarriedOver()
	return nil
}

func (p *pricing) meterSegment(s *segment) error {
	bands := s.energyPlan.Kind.Bands()
	if s.season != "" {
		bands = []Rate{s.season}
	}
	if p.in.Total != nil {
		return p.meterTotal(s, bands)
	}
	return p.meterHalfHours(s, bands)
}

func (p *pricing) meterTotal(s *segment, bands []Rate) error {
	if len(p.segments) > 1 || len(bands) > 1 || s.Segment.Measured {
		return invalid("kwh",
			"a total serves only one segment with one band and an agreed size; give half-hourly readings")
	}
	s.Segment.Bands = []BandUse{{Band: bands[0], Wh: *p.in.Total}}
	return nil
}

func (p *pricing) meterHalfHours(s *segment, bands []Rate) error {
	banding := Banding{
		Kind:           s.energyPlan.Kind,
		Calendar:       p.in.Calendar,
		InspectionDays: p.in.Standby.InspectionDays,
	}
	uses := make([]BandUse, len(bands))
	for i, band := range bands {
		uses[i].Band = band
	}
	// A missing half hour is negative, so the lowest value finds one with no branch in the inner loop.
	var peak, lowest Wh
	runs := make([]BandRun, 0, 5)
	for d := s.Segment.From; d <= s.Segment.To; d++ {
		day := p.in.Readings[d]
		if day == nil {
			lowest = Missing
			break
		}
		for _, run := range banding.AppendRuns(runs, d) {
			var sum Wh
			for _, wh := range day[run.From:run.To] {
				sum += wh
				peak = max(peak, wh)
				lowest = min(lowest, wh)
			}
			band := cmp.Or(s.season, run.Band)
			uses[slices.Index(bands, band)].Wh += sum
		}
	}
	if lowest < 0 {
		return &PriceError{Cause: CauseReadings, Gap: p.in.Readings.Gap(p.bill.Supply)}
	}
	s.Segment.Bands = uses
	s.Segment.Demand = peak.Demand()
	return nil
}

// onlyCarriedOver reports whether a standby supply's only use is a run that
// continues from the previous period and fits in that period's unused days.
func (p *pricing) onlyCarriedOver() bool {
	if p.last().plan.Kind != KindStandby {
		return false
	}
	run := 0
	for d := p.bill.Supply.From; d <= p.bill.Supply.To; d++ {
		used, _ := p.in.Readings[d].Total()
		if used == 0 {
			continue
		}
		if d != p.bill.Period.From.AddDays(run) {
			return false
		}
		run++
	}
	return run > 0 && run <= p.in.Standby.CarryOverDays
}

// CarryOverDays returns [Standby.CarryOverDays] from the previous period's
// supplied days. A day with a missing half hour does not count as unused.
func CarryOverDays(r Readings, previous Span) int {
	usedOnLastDay, _ := r[previous.To].Total()
	if usedOnLastDay == 0 {
		return 0
	}
	unused := 0
	for d := previous.From; d <= previous.To; d++ {
		used, missing := r[d].Total()
		if used == 0 && missing == 0 {
			unused++
		}
	}
	return unused
}
