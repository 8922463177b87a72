package billing

import "github.com/shopspring/decimal"

// pricing is the state of one call of Price.
type pricing struct {
	in       *Input
	bill     *Bill
	segments []segment
}

// Price works out one bill. It applies no locks or eligibility rules. The error
// is a [*PriceError] that names the first thing missing or wrong.
func (c *Catalog) Price(in Input) (*Bill, error) {
	if err := in.validate(); err != nil {
		return nil, err
	}
	segments, err := c.segments(&in)
	if err != nil {
		return nil, err
	}
	supply := in.Supplied()
	plan := segments[len(segments)-1].plan
	bill := &Bill{
		Month:      in.Month(),
		Period:     in.Period,
		Supply:     supply,
		Class:      plan.Class,
		Terms:      plan.Terms,
		TaxPercent: c.TaxPercentOn(supply.To),
		Lines:      make([]Line, 0, 10),
	}
	p := &pricing{in: &in, bill: bill, segments: segments}
	if err := p.meter(); err != nil {
		return nil, err
	}
	if err := p.checkMonthlyData(); err != nil {
		return nil, err
	}
	if err := p.addCharge(); err != nil {
		return nil, err
	}
	p.addSurcharge()
	p.addExcess()
	p.addFees(c.FeesOn(plan.Class, supply.To))
	bill.addExtras(in.Extras)
	bill.DueOn, bill.Deferred = in.Calendar.DueDate(plan.Terms, bill.Month, in.IssuedOn, in.Reliefs)
	return bill, nil
}

func (p *pricing) last() *segment { return &p.segments[len(p.segments)-1] }

// add works a line out, appends it and returns its amount.
func (p *pricing) add(line Line) decimal.Decimal {
	line = line.worked()
	p.bill.Lines = append(p.bill.Lines, line)
	return line.Amount
}

func (p *pricing) checkMonthlyData() error {
	if p.in.Prices == nil {
		return &PriceError{Cause: CausePrices, Month: p.bill.Month, Class: p.bill.Class}
	}
	lacksPowerFactor := !p.bill.Idle && p.in.PowerFactor == 0
	for i := range p.segments {
		if p.segments[i].plan.PowerFactor && lacksPowerFactor {
			return &PriceError{Cause: CausePowerFactor, Month: p.bill.Month}
		}
	}
	if p.bill.Terms != LowTerms && p.in.IssuedOn.IsZero() {
		return invalid("issued_on", "is needed, as the due date counts from it")
	}
	return p.in.Prices.Validate()
}

func (p *pricing) addCharge() error {
	for i := range p.segments {
		p.add(p.basicLine(i))
	}
	var chargedKWh int64
	for i := range p.segments {
		chargedKWh += p.addEnergy(i)
	}
	p.addAdjustment(chargedKWh)
	p.addPlanDiscounts()
	p.addDetectorDiscount()
	if err := p.addDisasterDiscounts(); err != nil {
		return err
	}
	p.roundCharge()
	return nil
}

// roundCharge sets the Charge in whole yen, never below 0, with a line for the difference from the exact sum.
func (p *pricing) roundCharge() {
	exact := decimal.New(0, -2)
	for i := range p.bill.Lines {
		exact = exact.Add(p.bill.Lines[i].Amount)
	}
	p.bill.Charge = max(0, exact.IntPart())
	difference := num(p.bill.Charge).Sub(exact)
	switch {
	case difference.IsNegative():
		p.add(Line{Kind: LineRounding, Quantity: num(1), UnitPrice: difference})
	case difference.IsPositive():
		p.add(Line{Kind: LineFloor, Quantity: num(1), UnitPrice: difference})
	}
}

func (p *pricing) addAdjustment(kwh int64) {
	line := Line{Kind: LineAdjustment, Quantity: num(kwh), Unit: KWh, UnitPrice: p.in.Prices.Adjustment}
	if kwh != p.bill.KWh {
		line.Metered = p.bill.KWh
	}
	p.add(line)
	if !p.in.Prices.Subsidy.IsZero() {
		line.Kind = LineSubsidy
		line.UnitPrice = p.in.Prices.Subsidy.Neg()
		p.add(line)
	}
}

func (p *pricing) addPlanDiscounts() {
	for i := range p.segments {
		discount := p.segments[i].version.Discount
		if discount.IsZero() {
			continue
		}
		p.add(Line{
			Kind:      LinePlanDiscount,
			Segment:   i + 1,
			Quantity:  num(1),
			UnitPrice: discount.Neg(),
			Factors:   p.share(i),
		})
	}
}

// addDetectorDiscount takes a percentage off the basic and energy lines of the segments that offer it.
func (p *pricing) addDetectorDiscount() {
	if !p.in.Snow.Detector {
		return
	}
	var base decimal.Decimal
	var percent int64
	for i := range p.segments {
		version := p.segments[i].version
		expired := !version.DetectorUntil.IsZero() && p.bill.Month > version.DetectorUntil
		if version.DetectorPercent == 0 || expired {
			continue
		}
		percent = version.DetectorPercent
		for _, line := range p.bill.Lines {
			if line.Segment == i+1 && line.Kind.isBasicOrEnergy() {
				base = base.Add(line.Amount)
			}
		}
	}
	if base.IsPositive() {
		p.add(percentOff(LineDetectorDiscount, base, percent))
	}
}

func (k LineKind) isBasicOrEnergy() bool { return k == LineBasic || k == LineEnergy }

func percentOff(kind LineKind, base decimal.Decimal, percent int64) Line {
	return Line{
		Kind:      kind,
		Quantity:  num(1),
		UnitPrice: base.Neg(),
		Factors:   []Factor{{Kind: FactorPercent, Num: percent, Den: 100}},
	}
}

func (p *pricing) addSurcharge() {
	full := p.add(Line{Kind: LineSurcharge, Quantity: num(p.bill.KWh), Unit: KWh, UnitPrice: p.in.Prices.Surcharge})
	p.bill.Surcharge = full.IntPart()
	if p.in.SurchargeRelief > 0 {
		relief := p.add(percentOff(LineSurchargeRelief, full, p.in.SurchargeRelief))
		p.bill.Surcharge += relief.IntPart()
	}
}

// addExcess charges for demand above an agreed size, once: in the segment where it costs most.
func (p *pricing) addExcess() {
	if p.bill.Class == Low {
		return
	}
	var largest Line
	for i := range p.segments {
		s := &p.segments[i]
		over := s.Segment.Demand - s.Segment.Size
		if over <= 0 || s.Segment.Measured {
			continue
		}
		line := Line{
			Kind:      LineExcess,
			Segment:   i + 1,
			Quantity:  num(over),
			Unit:      KW,
			UnitPrice: s.version.Basic[p.basicRate(s)],
			Factors:   append(p.powerFactor(s), Factor{Kind: FactorExcess, Num: 150, Den: 100}),
		}.worked()
		if line.Amount.GreaterThan(largest.Amount) {
			largest = line
		}
	}
	if largest.Kind != "" {
		p.bill.Excess = p.add(largest).IntPart()
	}
}

func (p *pricing) addFees(fees Fees) {
	if p.in.PaperStatement && fees.PaperStatement > 0 {
		p.add(Line{Kind: LinePaperFee, Quantity: num(1), UnitPrice: num(fees.PaperStatement)})
	}
	if p.in.Payment == Slip && fees.Slip > 0 {
		p.add(Line{Kind: LineSlipFee, Quantity: num(1), UnitPrice: num(fees.Slip)})
	}
	p.bill.Fees = fees.For(p.in.Payment, p.in.PaperStatement)
}
