package contracts

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
)

// Bandings returns how each day's half hours fall into bands.
func (c *Contract) Bandings(op *usecase.Op) (func(billing.Date) billing.Banding, error) {
	planOn, err := c.bandedBy(op)
	if err != nil {
		return nil, err
	}
	inspections, err := c.inspectionDays(op)
	if err != nil {
		return nil, err
	}
	return func(d billing.Date) billing.Banding {
		return billing.Banding{Kind: planOn(d).Kind, Calendar: op.Calendar, InspectionDays: inspections}
	}, nil
}

// bandedBy returns the plan whose bands apply on each day: the contract's own, or for a reserve its main one.
func (c *Contract) bandedBy(op *usecase.Op) (func(billing.Date) *billing.Plan, error) {
	if c.PlanOn(op.Today).Kind != billing.KindReserve {
		return c.PlanOn, nil
	}
	return c.mainPlans(op)
}

// inspectionDays returns the days on which standby power is cheaper. Other contracts have none.
func (c *Contract) inspectionDays(op *usecase.Op) ([]billing.Date, error) {
	if c.PlanOn(op.Today).Kind != billing.KindStandby {
		return nil, nil
	}
	days, err := op.Q.InspectionDays(op, c.ID)
	if err != nil {
		return nil, fmt.Errorf("load the contract's inspection days: %w", err)
	}
	return days, nil
}
