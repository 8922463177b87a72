package contracts

import (
	"cmp"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/places"
	"mypage/store/db"
)

// CoolingOff returns what decides the contract's right to cool off.
func (c *Contract) CoolingOff() billing.CoolingOff {
	return billing.CoolingOff{Class: c.PlanOn(c.StartOn).Class, Channel: billing.Channel(c.Channel), ReceivedOn: c.DocumentReceivedOn, RemedialOn: c.RemedialOn}
}

// PlanHistory returns the changes of plan that have taken effect by a day, as the locks see them.
func (c *Contract) PlanHistory(d billing.Date) billing.PlanHistory {
	history := billing.PlanHistory{LastChange: c.LastPlanChangeOn}
	if previous := c.catalog.Plan(c.PreviousPlan); previous != nil && previous.Locked {
		history.LeftLocked = c.LastPlanChangeOn
	}
	for _, change := range c.Changes {
		if change.Reason == ReasonPlan && change.EffectiveOn <= d {
			if history.LastChange = change.EffectiveOn; c.PlanOn(change.EffectiveOn - 1).Locked {
				history.LeftLocked = change.EffectiveOn
			}
		}
	}
	return history
}

// FirstYearCut returns what going down to a size on a day withdraws within its first year.
func (c *Contract) FirstYearCut(on billing.Date, size int64) []billing.Tranche {
	unit := c.PlanOn(on - 1).Unit
	var history []billing.Change
	for _, change := range c.Changes {
		if c.PlanOn(change.EffectiveOn).Unit == unit {
			history = append(history, billingChange(change))
		}
	}
	if c.PlanOn(on - 1).Temporary {
		return nil
	}
	return billing.FirstYearCut(history, on, size)
}

// TermEnd returns the last day of the term that holds a day.
func (c *Contract) TermEnd(d billing.Date) billing.Date {
	if c.PlanOn(d).Temporary && !c.EndOn.IsZero() {
		return c.EndOn - 1
	}
	return billing.FiscalYear(max(d, c.StartOn)).To
}

// Booked returns the history's rows that are still to take effect.
func (c *Contract) Booked(today billing.Date) (booked []db.ContractChange) {
	for _, change := range c.Changes {
		if change.EffectiveOn > today && change.Reason != ReasonStart && change.Reason != ReasonImport {
			booked = append(booked, change)
		}
	}
	return booked
}

// Bandings returns how each day's half hours fall into bands.
func (c *Contract) Bandings(op *usecase.Op) (func(billing.Date) billing.Banding, error) {
	var inspections []billing.Date
	var err error
	planOn := c.PlanOn
	switch kind := c.PlanOn(op.Today).Kind; {
	case kind == billing.KindStandby:
		inspections, err = op.Q.InspectionDays(op, c.ID)
	case kind == billing.KindReserve && c.MainContractID != 0:
		var main *Contract
		if main, err = ByID(op, c.MainContractID.ID()); err == nil {
			planOn = main.PlanOn
		}
	case kind == billing.KindReserve:
		planOn = func(billing.Date) *billing.Plan { return c.catalog.Plan(c.MainPlan) }
	}
	return func(d billing.Date) billing.Banding {
		return billing.Banding{Kind: planOn(d).Kind, Calendar: op.Calendar, InspectionDays: inspections}
	}, err
}

// MainPlanOn returns a reserve's main plan on a day, and nil for any other contract.
func (c *Contract) MainPlanOn(op *usecase.Op, d billing.Date) (*billing.Plan, error) {
	if c.MainContractID == 0 {
		return c.catalog.Plan(c.MainPlan), nil
	}
	main, err := ByID(op, c.MainContractID.ID())
	if err != nil {
		return nil, err
	}
	return main.PlanOn(d), nil
}

// Reserves returns the reserve contracts that rest on this one, ended or not.
func (c *Contract) Reserves(op *usecase.Op) ([]*Contract, error) {
	own, err := OfCustomer(op, c.CustomerID)
	return slices.DeleteFunc(own, func(other *Contract) bool { return other.MainContractID.ID() != c.ID }), err
}

// Warned reports whether a warning on a ground was sent before today, so that it can have gone unheeded.
func (c *Contract) Warned(op *usecase.Op, ground billing.Ground) (bool, error) {
	notes, err := op.Q.Notes(op, c.CustomerID)
	if err != nil {
		return false, err
	}
	for _, note := range notes {
		if note.ContractID.ID() != c.ID || cmp.Or(note.Ground, billing.GroundMisuse) != ground {
			continue
		}
		sentOn, err := notices.SentOn(op, c.ID, notices.ForWarning, note.CreatedAt.Date())
		if err != nil {
			return false, err
		}
		if !sentOn.IsZero() && sentOn < op.Today {
			return true, nil
		}
	}
	return false, nil
}

// SameSite reports whether two contracts are for one place. A rebuilt site may have a new supply point,
// and a building's name may follow its address.
func (c *Contract) SameSite(other *Contract) bool {
	if c.SupplyPoint == other.SupplyPoint {
		return true
	}
	return places.SameAddress(c.Address, other.Address)
}
