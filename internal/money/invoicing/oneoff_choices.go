package invoicing

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
)

// OneOffKinds lists the charges that staff can raise. Interest and waivers are worked out instead.
func OneOffKinds() []billing.LineKind {
	return []billing.LineKind{billing.LineConstruction, billing.LineSettlement, billing.LineDamage, billing.LinePenalty}
}

// PenalisedEvasions lists what a contract's terms have a penalty for, on the supplied day nearest to today.
func PenalisedEvasions(op *usecase.Op, c *contracts.Contract) ([]billing.Evasion, error) {
	day := c.Clamp(op.Today)
	main, err := c.MainPlanOn(op, day)
	if err != nil {
		return nil, err
	}
	return c.PlanOn(day).Evasions(main), nil
}
