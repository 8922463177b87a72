package contracts

import (
	"cmp"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
)

// CoolingOff returns what decides the contract's right to cool off.
func (c *Contract) CoolingOff() billing.CoolingOff {
	return billing.CoolingOff{
		Class:      c.PlanOn(c.StartOn).Class,
		Channel:    billing.Channel(c.Channel),
		ReceivedOn: c.DocumentReceivedOn,
		RemedialOn: c.RemedialOn,
	}
}

// PlanHistory returns the changes of plan that have taken effect by a day, as the locks see them.
func (c *Contract) PlanHistory(d billing.Date) billing.PlanHistory {
	// An imported contract brings its last change with it.
	history := billing.PlanHistory{LastChange: c.LastPlanChangeOn}
	previous := c.catalog.Plan(c.PreviousPlan)
	if previous != nil && previous.Locked {
		history.LeftLocked = c.LastPlanChangeOn
	}
	for _, change := range c.Changes {
		if change.Reason != ReasonPlan || change.EffectiveOn > d {
			continue
		}
		history.LastChange = change.EffectiveOn
		if c.PlanOn(change.EffectiveOn - 1).Locked {
			history.LeftLocked = change.EffectiveOn
		}
	}
	return history
}

// FirstYearCut returns what going down to a size on a day withdraws within its first year.
func (c *Contract) FirstYearCut(on billing.Date, size int64) []billing.Tranche {
	plan := c.PlanOn(on - 1)
	if plan.Temporary {
		return nil
	}
	var inSameUnit []billing.Change
	for _, change := range c.Changes {
		if c.PlanOn(change.EffectiveOn).Unit == plan.Unit {
			inSameUnit = append(inSameUnit, billingChange(change))
		}
	}
	return billing.FirstYearCut(inSameUnit, on, size)
}

// Warned reports whether a warning on a ground was sent before today, so that it can have gone unheeded.
func (c *Contract) Warned(op *usecase.Op, ground billing.Ground) (bool, error) {
	notes, err := op.Q.Notes(op, c.CustomerID)
	if err != nil {
		return false, fmt.Errorf("load the customer's notes: %w", err)
	}
	for _, note := range notes {
		warnedOf := cmp.Or(note.Ground, billing.GroundMisuse)
		if note.ContractID.ID() != c.ID || warnedOf != ground {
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
