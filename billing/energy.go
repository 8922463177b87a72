package billing

// addEnergy adds a segment's energy lines, and returns the kWh that they charge.
func (p *pricing) addEnergy(i int) (charged int64) {
	s := &p.segments[i]
	for _, use := range s.Segment.Bands {
		kwh := use.KWh
		var metered int64
		if p.correctsLoss(s) {
			kwh = roundRatio(int64(use.Wh)*lossPercent, 100*1000)
			metered = use.KWh
		}
		charged += kwh
		if len(s.energyVersion.Widths) > 0 {
			p.addSteps(i, kwh)
			continue
		}
		p.add(Line{
			Kind:      LineEnergy,
			Segment:   i + 1,
			Rate:      use.Band,
			Metered:   metered,
			Quantity:  num(kwh),
			Unit:      KWh,
			UnitPrice: s.energyVersion.Energy[use.Band],
		})
	}
	return charged
}

// addSteps prices tiers, or a block and what lies above it.
func (p *pricing) addSteps(i int, kwh int64) {
	s := &p.segments[i]
	widths := s.energyVersion.Widths
	var above int64
	for step, rate := range s.energyPlan.EnergyRates() {
		inStep := kwh - above
		var upTo int64
		if step < len(widths) {
			width := roundRatio(widths[step]*int64(s.Segment.Days()), int64(p.bill.Period.Days()))
			inStep = min(inStep, width)
			upTo = above + width
		}
		if step > 0 && inStep <= 0 {
			return
		}
		line := Line{
			Kind:      LineEnergy,
			Segment:   i + 1,
			Rate:      rate,
			Quantity:  num(inStep),
			Unit:      KWh,
			UnitPrice: s.energyVersion.Energy[rate],
			Above:     above,
			UpTo:      upTo,
		}
		// A block has one price, however much of it is used.
		if rate == RateBlock {
			line.Quantity = num(1)
			line.Unit = ""
			line.Factors = p.share(i)
		}
		p.add(line)
		above = line.UpTo
	}
}
