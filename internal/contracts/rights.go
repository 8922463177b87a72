package contracts

import (
	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/db"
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
func (c *Contract) Bandings(op *core.Op) (func(billing.Date) billing.Banding, error) {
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
