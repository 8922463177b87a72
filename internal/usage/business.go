package usage

import (
	"errors"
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
	// nearPercent of an agreed size draws a warning.
	nearPercent = 90
)

// DemandMonth is one bill month of a business site.
type DemandMonth struct {
	Month                billing.Month
	Demand, Size, Excess int64
	// PowerFactor saved Worth yen against the neutral one. A perfect one would have saved Possible more.
	PowerFactor, Worth, Possible int64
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

// Running returns the demand so far in the period that holds today.
func Running(op *usecase.Op, c *contracts.Contract) (month DemandMonth, nearExcess bool, err error) {
	month.Month = c.Cycle().MonthOf(c.Clamp(op.Today))
	shown, err := metering.Shown(op, c.SupplyPoint, c.Supplied(month.Month))
	state := c.On(op.Today)
	if month.Demand = shown.Readings.Demand(c.Supplied(month.Month)); !state.Measured {
		month.Size = state.Size
	}
	return month, c.PlanOn(op.Today).Class != billing.Low && month.Size > 0 && 100*month.Demand >= nearPercent*month.Size, err
}

// BusinessOf reports on a site's demand and power factor.
func BusinessOf(op *usecase.Op, c *contracts.Contract) (b Business, err error) {
	bills, billsErr := invoicing.Monthly(op, c)
	b.Running, b.NearExcess, err = Running(op, c)
	for _, bill := range slices.Backward(bills[:min(len(bills), YearOfBills)]) {
		month, monthErr := demandMonth(op, bill)
		b.Months, err = append(b.Months, month), errors.Join(err, monthErr)
	}
	if err := errors.Join(billsErr, err); err != nil || !c.On(op.Today).Measured {
		return b, err
	}
	g, err := invoicing.NewGatherer(op)
	if err != nil {
		return b, err
	}
	demands, err := g.Demands(c, b.Running.Month-billing.EarlierPeriods, b.Running.Month-1)
	b.SetBy = b.Running
	for _, m := range slices.Backward(slices.Sorted(maps.Keys(demands))) {
		if demands[m] > b.SetBy.Demand {
			b.SetBy = DemandMonth{Month: m, Demand: demands[m]}
		}
	}
	b.Running.Size = b.SetBy.Demand
	return b, err
}

func demandMonth(op *usecase.Op, bill db.Bill) (DemandMonth, error) {
	p, err := PricedOf(op, bill)
	if err != nil {
		return DemandMonth{}, err
	}
	at := func(percent int64) (priced *billing.Bill, err error) {
		in := p.Input
		in.PowerFactor = percent
		return p.Catalog.Price(in)
	}
	actual, actualErr := at(p.Input.PowerFactor)
	neutral, neutralErr := at(NeutralPowerFactor)
	perfect, err := at(100)
	if err := errors.Join(actualErr, neutralErr, err); err != nil {
		return DemandMonth{}, err
	}
	return DemandMonth{bill.Month, bill.Demand, actual.LastSegment().Size, actual.Excess, p.Input.PowerFactor, neutral.Total - actual.Total, actual.Total - perfect.Total}, nil
}

// OffHoursDays is how far back use outside contracted hours is looked for.
const OffHoursDays = 62

// OffHours is use outside a contract's hours.
type OffHours struct {
	Used billing.Wh
	Days []billing.Date
}

// OffHoursOf finds recent use in the hours when the contract allows none.
func OffHoursOf(op *usecase.Op, c *contracts.Contract) (off OffHours, err error) {
	if c.ForbiddenHours(op.Today).IsZero() {
		return off, nil
	}
	shown, err := metering.Shown(op, c.SupplyPoint, c.Within(billing.Span{From: op.Today - OffHoursDays, To: op.Today}))
	for _, d := range slices.Sorted(maps.Keys(shown.Readings)) {
		before, hours := off.Used, c.ForbiddenHours(d)
		for slot, wh := range shown.Readings[d] {
			if wh > 0 && hours.Contains(slot) {
				off.Used += wh
			}
		}
		if off.Used > before {
			off.Days = append(off.Days, d)
		}
	}
	return off, err
}
