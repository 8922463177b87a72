// Package prices keeps the monthly figures that bills need: unit prices and power factors.
package prices

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Of returns a stored row's unit prices.
func Of(p db.MonthlyPrice) billing.Prices {
	return billing.Prices{Adjustment: p.AdjustmentPrice, Subsidy: p.SubsidyPrice, Surcharge: p.SurchargePrice}
}

// Set stores a month's prices for a class, and says how they compare with those before.
func Set(op *usecase.Op, p db.MonthlyPrice) (existed, same bool, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return false, false, err
	}
	old, existed, err := pricesOfClass(op, p.Month, p.Class)
	if err != nil {
		return false, false, err
	}
	sameAdjustment := existed && old.AdjustmentPrice.Equal(p.AdjustmentPrice)
	same = sameAdjustment && old.SubsidyPrice.Equal(p.SubsidyPrice) && old.SurchargePrice.Equal(p.SurchargePrice)
	if sameAdjustment && p.Working == "" {
		p.Working = old.Working
	}
	if existed && !same {
		if err := recheckBills(op, everySupplyPoint, p.Month); err != nil {
			return false, false, err
		}
	}
	if err := op.Q.SetPrices(op, db.SetPricesParams(p)); err != nil {
		return false, false, fmt.Errorf("store the unit prices: %w", err)
	}
	return existed, same, nil
}

func pricesOfClass(op *usecase.Op, m billing.Month, class billing.Class) (db.MonthlyPrice, bool, error) {
	all, err := op.Q.MonthPrices(op, m)
	if err != nil {
		return db.MonthlyPrice{}, false, fmt.Errorf("load the month's unit prices: %w", err)
	}
	for _, p := range all {
		if p.Class == class {
			return p, true, nil
		}
	}
	return db.MonthlyPrice{}, false, nil
}

// SetPowerFactor stores a month's power factor, and returns the one before, or 0.
func SetPowerFactor(op *usecase.Op, supplyPoint string, m billing.Month, percent int64) (before int64, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return 0, err
	}
	before, err = op.Q.PowerFactor(op, supplyPoint, m)
	if err != nil {
		return 0, fmt.Errorf("load the power factor: %w", err)
	}
	if before == percent {
		return before, nil
	}
	if before != 0 {
		if err := recheckBills(op, supplyPoint, m); err != nil {
			return 0, err
		}
	}
	if err := op.Q.SetPowerFactor(op, supplyPoint, m, percent); err != nil {
		return 0, fmt.Errorf("store the power factor: %w", err)
	}
	return before, nil
}

const everySupplyPoint = ""

// recheckBills has a month's issued bills priced again, as a figure that they may rest on has changed.
func recheckBills(op *usecase.Op, supplyPoint string, m billing.Month) error {
	if err := op.Q.AddRecheck(op, supplyPoint, m, m); err != nil {
		return fmt.Errorf("have the month's bills checked again: %w", err)
	}
	return nil
}
