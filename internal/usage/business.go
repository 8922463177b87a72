package usage

import (
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/store/db"
)

const (
	// NeutralPowerFactor neither raises nor lowers the basic charge.
	NeutralPowerFactor = 85
	perfectPowerFactor = 100
	// nearPercent of an agreed size draws a warning.
	nearPercent = 90
)

// DemandMonth is one bill month of a business site.
type DemandMonth struct {
	Month       billing.Month
	Demand      int64
	Size        int64
	Excess      int64
	PowerFactor int64
	// Worth is the yen that the power factor saved against the neutral one.
	Worth int64
	// Possible is how much more a perfect one would have saved.
	Possible int64
}

// Business is a site's demand over its last twelve bills and the running period.
type Business struct {
	Months  []DemandMonth
	Running DemandMonth
	// SetBy is the month whose demand sets a measured size. It counts through the bill month SetBy + 11.
	SetBy DemandMonth
	// NearExcess is set when the running period's demand is close to, or over, an agreed size.
	NearExcess bool
}

// BusinessOf reports on a site's demand and power factor.
func BusinessOf(op *usecase.Op, c *contracts.Contract) (Business, error) {
	months, err := billedDemands(op, c)
	if err != nil {
		return Business{}, err
	}
	running, nearExcess, err := Running(op, c)
	if err != nil {
		return Business{}, err
	}
	business := Business{Months: months, Running: running, NearExcess: nearExcess}
	if !c.On(op.Today).Measured {
		return business, nil
	}
	business.SetBy, err = highestDemand(op, c, running)
	if err != nil {
		return Business{}, err
	}
	business.Running.Size = business.SetBy.Demand
	return business, nil
}

// Running returns the demand so far in the period that holds today.
func Running(op *usecase.Op, c *contracts.Contract) (running DemandMonth, nearExcess bool, err error) {
	month := c.Cycle().MonthOf(c.Clamp(op.Today))
	supplied := c.Supplied(month)
	shown, err := metering.Shown(op, c.SupplyPoint, supplied)
	if err != nil {
		return DemandMonth{}, false, err
	}
	running = DemandMonth{Month: month, Demand: shown.Readings.Demand(supplied)}
	if state := c.On(op.Today); !state.Measured {
		running.Size = state.Size
	}
	canExceed := c.PlanOn(op.Today).Class != billing.Low && running.Size > 0
	nearExcess = canExceed && 100*running.Demand >= nearPercent*running.Size
	return running, nearExcess, nil
}

// highestDemand returns the month that sets a measured size: of those with the highest demand, the latest.
func highestDemand(op *usecase.Op, c *contracts.Contract, running DemandMonth) (DemandMonth, error) {
	gatherer, err := invoicing.NewGatherer(op)
	if err != nil {
		return DemandMonth{}, err
	}
	demands, err := gatherer.Demands(c, running.Month-billing.EarlierPeriods, running.Month-1)
	if err != nil {
		return DemandMonth{}, err
	}
	highest := running
	for _, month := range slices.Backward(slices.Sorted(maps.Keys(demands))) {
		if demands[month] > highest.Demand {
			highest = DemandMonth{Month: month, Demand: demands[month]}
		}
	}
	return highest, nil
}

// billedDemands reports on the last twelve bills, oldest first.
func billedDemands(op *usecase.Op, c *contracts.Contract) ([]DemandMonth, error) {
	bills, err := lastYearsBills(op, c)
	if err != nil {
		return nil, err
	}
	var months []DemandMonth
	for _, bill := range slices.Backward(bills) {
		month, err := billedDemand(op, bill)
		if err != nil {
			return nil, err
		}
		months = append(months, month)
	}
	return months, nil
}

func billedDemand(op *usecase.Op, bill db.Bill) (DemandMonth, error) {
	period, err := PricedOf(op, bill)
	if err != nil {
		return DemandMonth{}, err
	}
	actual, err := period.price()
	if err != nil {
		return DemandMonth{}, err
	}
	neutral, err := period.priceAtPowerFactor(NeutralPowerFactor)
	if err != nil {
		return DemandMonth{}, err
	}
	perfect, err := period.priceAtPowerFactor(perfectPowerFactor)
	if err != nil {
		return DemandMonth{}, err
	}
	return DemandMonth{
		Month:       bill.Month,
		Demand:      bill.Demand,
		Size:        actual.LastSegment().Size,
		Excess:      actual.Excess,
		PowerFactor: period.Input.PowerFactor,
		Worth:       neutral.Total - actual.Total,
		Possible:    actual.Total - perfect.Total,
	}, nil
}
