package usage

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/prices"
	"mypage/store/db"
)

// Estimator prices a month of steady use, for someone who has no readings yet.
type Estimator struct {
	op     *usecase.Op
	latest []db.MonthlyPrice
}

// NewEstimator takes the latest unit prices.
//
//access:open unit prices are published
func NewEstimator(op *usecase.Op) (Estimator, error) {
	latest, err := op.Q.RecentPrices(op)
	if err != nil {
		return Estimator{}, fmt.Errorf("load the latest unit prices: %w", err)
	}
	return Estimator{op: op, latest: latest}, nil
}

// NextMonth prices next month on a plan. It is 0 if that cannot be done.
func (e Estimator) NextMonth(service billing.Service, kwh int64) (yen int64) {
	period := (e.op.Today.Month() + 1).Span()
	bill, err := e.op.Catalog.Price(billing.Input{
		Service:     service,
		Period:      period,
		Readings:    steadyReadings(period, billing.Wh(kwh*1000)),
		Prices:      e.unitPrices(e.op.Catalog.Plan(service.Plan).Class),
		PowerFactor: NeutralPowerFactor,
		IssuedOn:    period.To + 1,
		Calendar:    e.op.Calendar,
	})
	if err != nil {
		return 0
	}
	return bill.Total
}

func (e Estimator) unitPrices(class billing.Class) *billing.Prices {
	for _, row := range e.latest {
		if row.Class == class {
			return new(prices.Of(row))
		}
	}
	return &billing.Prices{}
}

// steadyReadings spreads the energy over the half hours, losing none to rounding.
func steadyReadings(period billing.Span, total billing.Wh) billing.Readings {
	readings := billing.Readings{}
	slots := billing.Wh(period.Days() * billing.SlotsPerDay)
	var passed billing.Wh
	for day := period.From; day <= period.To; day++ {
		readings[day] = new(billing.DayReadings)
		for slot := range billing.SlotsPerDay {
			readings[day][slot] = total*(passed+1)/slots - total*passed/slots
			passed++
		}
	}
	return readings
}

// TypicalService guesses a size for a plan from a month's use, at 250 kWh to the kVA and no less than 3 kVA.
func TypicalService(plan *billing.Plan, monthlyKWh int64) billing.Service {
	kVA := max(3, plan.MinSize, monthlyKWh/250)
	return billing.Service{Plan: plan.ID, Size: plan.SizeFor(kVA, billing.KVA)}
}
