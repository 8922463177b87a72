package billing

import (
	"fmt"
	"slices"
)

// The limits keep every product of yen and kWh far inside 64 bits.
const (
	maxSize       = 2_000_000
	maxPeriodDays = 62
	maxTotal      = Wh(1_500_000_000_000)
	maxExtraYen   = 100_000_000_000
)

func (in *Input) validate() error {
	if err := in.validateDays(); err != nil {
		return err
	}
	if err := in.validateSettings(); err != nil {
		return err
	}
	if err := in.validateUse(); err != nil {
		return err
	}
	return in.validateLists()
}

func (in *Input) validateDays() error {
	supply := in.Supplied()
	switch {
	case in.Period.From < NewDate(FirstYear, 1, 1) || in.Period.To > NewDate(LastYear, 12, 31):
		return invalid("period", fmt.Sprintf("needs from and to, between the years %d and %d", FirstYear, LastYear))
	case in.Period.Days() < 1 || in.Period.Days() > maxPeriodDays:
		return invalid("period", fmt.Sprintf("must run forwards, for 1 to %d days", maxPeriodDays))
	case supply.Days() < 1 || supply.Intersect(in.Period) != supply:
		return invalid("supply", "must run forwards and lie within the period")
	}
	return nil
}

func (in *Input) validateSettings() error {
	switch {
	case in.PowerFactor < 0 || in.PowerFactor > 100:
		return invalid("power_factor", "must be a percentage from 1 to 100")
	case in.SurchargeRelief < 0 || in.SurchargeRelief > 100:
		return invalid("surcharge_relief", "must be a percentage from 0 to 100")
	case in.Payment != "" && !slices.Contains(Low.Payments(), in.Payment):
		return invalid("payment", "must be debit, card or slip")
	case !slices.Contains(SnowStarts(), in.Snow.First()):
		return invalid("snow.minimum_from",
			"must be 10, 11, 12, 1, 2 or 3, so that the three months lie between October and May")
	case in.Standby.CarryOverDays < 0:
		return invalid("standby.carry_over_days", "cannot be negative")
	}
	return nil
}

func (in *Input) validateUse() error {
	switch {
	case len(in.EarlierDemands) > EarlierPeriods:
		return invalid("earlier_demands", fmt.Sprintf("takes at most %d values", EarlierPeriods))
	case slices.ContainsFunc(in.EarlierDemands, func(kw int64) bool { return kw < 0 || kw > maxSize }):
		return invalid("earlier_demands", fmt.Sprintf("must be from 0 to %d kW", maxSize))
	case in.Total != nil && (*in.Total < 0 || *in.Total > maxTotal || in.Readings != nil):
		return invalid("kwh", "must be from 0 to 1,500,000,000, and not given together with readings")
	}
	return nil
}

func (in *Input) validateLists() error {
	for _, c := range in.Changes {
		if !in.Period.Contains(c.On) {
			return invalid("changes", "each needs a day within the period")
		}
	}
	for _, r := range in.Reliefs {
		if r.On.IsZero() {
			return invalid("disaster.on", "is missing")
		}
		impossible := r.Unusable.Size < 1 || r.Unusable.Until < r.On
		if !r.Unusable.IsZero() && impossible {
			return invalid("disaster.unusable", "needs a size above 0, and a last day that is not before the disaster")
		}
	}
	for _, e := range in.Extras {
		if !e.Kind.IsExtra() || e.Yen < -maxExtraYen || e.Yen > maxExtraYen {
			return invalid("extras", "each needs a kind of one-off charge and at most 100 billion yen")
		}
	}
	return nil
}
