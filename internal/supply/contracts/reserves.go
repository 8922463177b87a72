package contracts

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
)

// MainPlanOn returns a reserve's main plan on a day, and nil for any other contract.
func (c *Contract) MainPlanOn(op *usecase.Op, d billing.Date) (*billing.Plan, error) {
	planOn, err := c.mainPlans(op)
	if err != nil {
		return nil, err
	}
	return planOn(d), nil
}

// mainPlans follows the main contract's history, or without one gives the plan that the reserve names.
func (c *Contract) mainPlans(op *usecase.Op) (func(billing.Date) *billing.Plan, error) {
	if c.MainContractID == 0 {
		return func(billing.Date) *billing.Plan { return c.catalog.Plan(c.MainPlan) }, nil
	}
	main, err := ByID(op, c.MainContractID.ID())
	if err != nil {
		return nil, err
	}
	return main.PlanOn, nil
}

// Reserves returns the reserve contracts that rest on this one, ended or not.
func (c *Contract) Reserves(op *usecase.Op) ([]*Contract, error) {
	own, err := OfCustomer(op, c.CustomerID)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(own, func(other *Contract) bool { return other.MainContractID.ID() != c.ID }), nil
}
