package demo

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/store/db"
)

// This file plays the grid and the market, which send readings, power factors and prices.

const (
	provisional = "provisional"
	confirmed   = "confirmed"

	// provisionalDays is how long a reading waits to be confirmed.
	provisionalDays = 2
	// floodedDays is how long the flooded home uses no power.
	floodedDays = 150
	// floodID is the demo's own disaster, which is the first recorded.
	floodID = 1
)

// qualityOn says how sure a day's readings are, as of today. A month is confirmed once it is over.
func qualityOn(today, d billing.Date) string {
	if d >= max(today-provisionalDays, today.Month().First()) {
		return provisional
	}
	return confirmed
}

// deliverReadings sends the days that each contract lacks since its last bill month began,
// and confirms those that have waited long enough.
func deliverReadings(op *usecase.Op, day billing.Date) error {
	flood, _, err := db.Optional(op.Q.Disaster(op, floodID))
	if err != nil {
		return fmt.Errorf("load the flood: %w", err)
	}
	var rows []byte
	err = contracts.Each(op, func(c *contracts.Contract) error {
		wanted := c.Within(billing.Span{From: c.Cycle().Period(day.Month() - 1).From, To: day - 1})
		if c.CooledOff() || wanted.Days() == 0 {
			return nil
		}
		stored, err := metering.Shown(op, c.SupplyPoint, wanted)
		if err != nil {
			return err
		}
		for d := wanted.From; d <= wanted.To; d++ {
			quality := qualityOn(day, d)
			nowConfirmed := stored.Provisional[d] != 0 && quality == confirmed
			if stored.Readings[d] == nil || nowConfirmed {
				rows = AppendDay(rows, c.SupplyPoint, d, quality, usageOn(c, d, flood.OccurredOn))
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return importRows(op, "readings", string(ReadingsHeader()), rows)
}

func usageOn(c *contracts.Contract, d, flood billing.Date) billing.DayReadings {
	n, found := siteAt(c.SupplyPoint)
	switch {
	case !found:
		return newcomer(c.PlanOn(d), c.On(d).Size).day(len(sites)+int(c.ID), d)
	case sites[n].customer == "flooded" && d < flood+floodedDays:
		return billing.DayReadings{}
	}
	return sites[n].day(n, d)
}

// newcomer makes up a load to suit a contract that a visitor made.
func newcomer(plan *billing.Plan, size int64) site {
	const measuredSize = 100
	if size == 0 {
		size = measuredSize
	}
	switch {
	case plan.Kind == billing.KindReserve:
		return site{load: idle}
	case plan.Kind == billing.KindStandby:
		return site{load: standby, kw: billing.Wh(size * 60)}
	case plan.Unit == billing.KW:
		return site{load: office, kw: billing.Wh(size * 60)}
	case plan.Unit == billing.KVA:
		return site{load: household, kw: billing.Wh(size * 15)}
	}
	return site{load: household, kw: billing.Wh(size * 3 / 2)}
}

// publishPrices gives the month its unit prices, but for those that staff have entered.
func publishPrices(op *usecase.Op, day billing.Date) error {
	entered, err := op.Q.MonthPrices(op, day.Month())
	if err != nil {
		return fmt.Errorf("load the month's prices: %w", err)
	}
	var rows []byte
	for _, class := range billing.Classes() {
		if !slices.ContainsFunc(entered, func(p db.MonthlyPrice) bool { return p.Class == class }) {
			rows = appendPrices(rows, day.Month(), class)
		}
	}
	return importRows(op, "prices", pricesHeader, rows)
}

// deliverPowerFactors sends those of the last month that are still missing.
func deliverPowerFactors(op *usecase.Op, day billing.Date) error {
	month := day.Month() - 1
	var rows []byte
	err := contracts.Each(op, func(c *contracts.Contract) error {
		if !needsPowerFactor(c, month) {
			return nil
		}
		known, err := op.Q.PowerFactor(op, c.SupplyPoint, month)
		if err != nil {
			return fmt.Errorf("load a power factor: %w", err)
		}
		if known == 0 {
			n, _ := siteAt(c.SupplyPoint) // a newcomer gets the first site's
			rows = appendPowerFactor(rows, c.SupplyPoint, n, month)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return importRows(op, "power-factors", powerFactorsHeader, rows)
}

func needsPowerFactor(c *contracts.Contract, month billing.Month) bool {
	if !c.Billable(month) {
		return false
	}
	supplied := c.Supplied(month)
	return c.PlanOn(supplied.From).PowerFactor || c.PlanOn(supplied.To).PowerFactor
}
