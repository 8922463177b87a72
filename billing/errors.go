package billing

import "fmt"

// Cause says why a bill cannot be priced.
type Cause string

// The causes. All but CauseInvalid clear when the missing data arrives.
const (
	CauseInvalid     Cause = "invalid"
	CauseUnknownPlan Cause = "unknown_plan"
	CauseNoVersion   Cause = "no_plan_prices"
	CauseReadings    Cause = "missing_readings"
	CausePrices      Cause = "missing_prices"
	CausePowerFactor Cause = "missing_power_factor"
)

// PriceError is the error of [Catalog.Price]. Its Cause says which other fields are set.
type PriceError struct {
	Cause Cause
	// Field and Problem describe invalid input.
	Field, Problem string
	// Plan is unknown, or has no prices on Day.
	Plan string
	Day  Date
	// Gap is the missing readings.
	Gap Gap
	// Month lacks a power factor, or unit prices for Class.
	Month Month
	Class Class
}

func (e *PriceError) Error() string {
	switch e.Cause {
	case CauseUnknownPlan:
		return fmt.Sprintf("unknown plan %q", e.Plan)
	case CauseNoVersion:
		return fmt.Sprintf("plan %s has no prices for %s, which is before its first version", e.Plan, e.Day)
	case CauseReadings:
		return fmt.Sprintf("missing readings for %d half hour(s), the first on %s at %s",
			e.Gap.Count, e.Gap.Day, SlotTime(e.Gap.Slot))
	case CausePrices:
		return fmt.Sprintf("missing unit prices for %s, class %s", e.Month, e.Class)
	case CausePowerFactor:
		return fmt.Sprintf("missing power factor for %s (power_factor)", e.Month)
	default:
		return e.Field + ": " + e.Problem
	}
}

func invalid(field, problem string) error {
	return &PriceError{Cause: CauseInvalid, Field: field, Problem: problem}
}
