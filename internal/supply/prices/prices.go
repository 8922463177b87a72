// Package prices keeps the monthly figures that bills need: unit prices and power factors.
package prices

import (
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Of returns a stored row's unit prices.
func Of(p db.MonthlyPrice) billing.Prices {
	return billing.Prices{Adjustment: p.AdjustmentPrice, Subsidy: p.SubsidyPrice, Surcharge: p.SurchargePrice}
}

// Set stores a month's prices for a class, and says how they compare with those before.
func Set(op *usecase.Op, p db.MonthlyPrice) (existed, same bool, err error) {
	stored, err := op.Q.MonthPrices(op, p.Month)
	if err != nil {
		return false, false, err
	}
	if i := slices.IndexFunc(stored, func(s db.MonthlyPrice) bool { return s.Class == p.Class }); i >= 0 {
		old := stored[i]
		existed = true
		same = old.AdjustmentPrice.Equal(p.AdjustmentPrice) && old.SubsidyPrice.Equal(p.SubsidyPrice) && old.SurchargePrice.Equal(p.SurchargePrice)
		if p.Working == "" && old.AdjustmentPrice.Equal(p.AdjustmentPrice) {
			p.Working = old.Working
		}
	}
	if existed && !same {
		if err := op.Q.AddRecheck(op, "", p.Month, p.Month); err != nil {
			return existed, same, err
		}
	}
	return existed, same, op.Q.SetPrices(op, db.SetPricesParams(p))
}

// SetPowerFactor stores a month's power factor, and returns the one before, or 0.
func SetPowerFactor(op *usecase.Op, supplyPoint string, m billing.Month, percent int64) (before int64, err error) {
	if before, err = op.Q.PowerFactor(op, supplyPoint, m); err != nil || before == percent {
		return before, err
	}
	if before != 0 {
		err = op.Q.AddRecheck(op, supplyPoint, m, m)
	}
	return before, errors.Join(err, op.Q.SetPowerFactor(op, supplyPoint, m, percent))
}
