package billing

// Use is what a plan's power is for.
type Use string

// The uses.
const (
	// UseGeneral is lighting, or lighting together with motive power.
	UseGeneral Use = "general"
	// UsePower is motive power, with no lighting but what serves the machines.
	UsePower Use = "power"
)

// The standard voltages above low voltage, and the sizes in kW from which the upper two apply.
const (
	Volts6k  = 6_000
	Volts30k = 30_000
	Volts60k = 60_000

	sizeFor30k = 2_000
	sizeFor60k = 10_000
)

// StandardVolts returns the voltage at which a size in kW is supplied as a rule, above low voltage.
func StandardVolts(size int64) int64 {
	switch {
	case size >= sizeFor60k:
		return Volts60k
	case size >= sizeFor30k:
		return Volts30k
	}
	return Volts6k
}

// builtIn returns the built-in plan that this one was copied from, or else itself.
// It speaks for a plan whose file leaves out volts or use.
func (p *Plan) builtIn() *Plan {
	same := DefaultCatalog().Plan(p.ID)
	if same != nil && same.Class == p.Class {
		return same
	}
	return p
}

// SupplyVolts returns the voltage of a supply of this size on the plan. It is 0 at low voltage.
func (p *Plan) SupplyVolts(size int64) int64 {
	switch {
	case p.Class == Low:
		return 0
	case p.Volts != 0:
		return p.Volts
	case p.Class == High:
		return Volts6k
	case p.builtIn().Volts != 0:
		return p.builtIn().Volts
	}
	return max(Volts30k, StandardVolts(size))
}

// OffersAtAnotherVoltage reports whether only its voltage keeps the plan from being sold at a size.
// The terms allow such a supply in special cases.
func (p *Plan) OffersAtAnotherVoltage(size int64) bool {
	if p.Class == Low || size < 1 || size > maxSize {
		return false
	}
	tooSmall := size < p.MinSize && (p.MinSize == sizeFor30k || p.MinSize == sizeFor60k)
	tooLarge := size > p.MaxSize && (p.MaxSize == sizeFor30k-1 || p.MaxSize == sizeFor60k-1)
	return tooSmall || tooLarge
}

// ForMotivePower reports whether the plan forbids all but ancillary lighting. A reserve follows its main plan.
func (p *Plan) ForMotivePower() bool {
	switch {
	case p.Use != "":
		return p.Use == UsePower
	case p.builtIn().Use != "":
		return p.builtIn().Use == UsePower
	}
	lowVoltagePower := p.Class == Low && p.Unit == KW
	return p.Terms == OptionTerms || lowVoltagePower
}

// HasOwnEquipment reports whether the plan's load equipment must be used on no other contract.
func (p *Plan) HasOwnEquipment() bool { return p.Terms == OptionTerms }
