package billing

// addEnergy adds a segment's energy lines, and returns the kWh that they charge.
func (p *pricing) addEnergy(i int) (charged int64) {
	s := &p.segments[i]
	for _, use := range s.Segment.Bands {
		kwh, metered := use.KWh, int64(0)
		if p.correctsLoss(s) {
			kwh, metered = roundRatio(int64(use.Wh)*lossPercent, 100*1000), use.KWh
		}
		charged += kwh
		if len(s.energyVersion.Widths) > 0 {
			p.addSteps(i, kwh)
			continue
		}
		p.add(Line{
			Kind: LineEnergy, Segment: i + 1, Rate: use.Band, Metered: metered,
			Quantity: num(kwh), Unit: KWh, UnitPrice: s.energyVersion.Energy[use.Band],
		})
	}
	return charged
}

// addSteps prices tiers, or a block and what lies above it.
func (p *pricing) addSteps(i int, kwh int64) {
	s := &p.segments[i]
	var above int64
	for step, rate := range s.energyPlan.EnergyRates() {
		line := Line{Kind: LineEnergy, Segment: i + 1, Rate: rate, UnitPrice: s.energyVersion.Energy[rate], Above: above}
		inStep := kwh - above
		if widths := s.energyVersion.Widths; step < len(widths) {
			width := roundRatio(widths[step]*int64(s.Segment.Days()), int64(p.bill.Period.Days()))
			inStep, line.UpTo = min(inStep, width), above+width
		}
		if step > 0 && inStep <= 0 {
			return
		}
		if line.Quantity, line.Unit = num(inStep), KWh; rate == RateBlock {
			line.Quantity, line.Unit, line.Factors = num(1), "", p.share(i)
		}
		p.add(line)
		above = line.UpTo
	}
}
