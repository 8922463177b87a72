package changes

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
)

// Offered says which errands a contract's page offers. Each act still makes its own checks.
type Offered struct {
	// Usual are those of every running contract: plan, size, payment, moving and ending.
	Usual              bool
	SnowPeriod         bool
	Inspections        bool
	Extension          bool
	CancelBeforeSupply bool
	DeclineRenewal     bool
	// CoolingOff outlasts the contract and the eight days, as any notice is recorded and looked into.
	CoolingOff bool
}

// OfferedOn returns what a contract is offered on a day.
func OfferedOn(c *contracts.Contract, today billing.Date) Offered {
	plan := c.PlanOn(today)
	running := !c.Ended(today)
	return Offered{
		Usual:              running,
		SnowPeriod:         running && plan.Kind == billing.KindSnow,
		Inspections:        running && plan.Kind == billing.KindStandby,
		Extension:          running && plan.Temporary,
		CancelBeforeSupply: NotYetSupplied(c, today),
		DeclineRenewal:     running && !plan.Temporary,
		CoolingOff:         !c.CooledOff(),
	}
}

// OpenInspections is the inspection days that a new notice would replace: those from a day on.
type OpenInspections struct {
	From billing.Date
	Days []billing.Date
}

// OpenInspectionsOf returns a contract's inspection days that can still be changed.
func OpenInspectionsOf(op *usecase.Op, c *contracts.Contract) (OpenInspections, error) {
	notified, err := inspectionDaysOf(op, c)
	if err != nil {
		return OpenInspections{}, err
	}
	from := InspectionsOpenFrom(op.Today, notified)
	days := slices.DeleteFunc(notified, func(day billing.Date) bool { return day < from })
	return OpenInspections{From: from, Days: days}, nil
}

// InspectionsDiscouraged reports whether a plan's terms ask that one of the days be avoided, as it is in a peak month.
func InspectionsDiscouraged(plan *billing.Plan, days []billing.Date) bool {
	inPeakMonth := func(day billing.Date) bool { return billing.IsPeakMonth(day.Month().OfYear()) }
	return plan.AgreedInspections && slices.ContainsFunc(days, inPeakMonth)
}
