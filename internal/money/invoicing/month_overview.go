package invoicing

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
)

// MonthOverview is how far the billing of one month has come.
type MonthOverview struct {
	Month billing.Month
	// Bills counts those in force, which come to Yen and KWh.
	Bills, Yen, KWh int64
	HasPrices       bool
	// Held counts the bills that a run could not price, and Holds lists the first of them.
	Held  int64
	Holds []HeldBill
	// HeldElsewhere lists the other months that have holds, latest first.
	HeldElsewhere []HeldMonth
}

// HeldBill is a bill that could not be priced.
type HeldBill struct {
	CustomerNumber, CustomerName string
	SupplyPoint                  string
	Cause                        lang.Text
}

// HeldMonth counts a month's held bills.
type HeldMonth struct {
	Month billing.Month
	Held  int64
}

// OverviewOf sums up a month's bills and holds.
func OverviewOf(op *usecase.Op, month billing.Month) (MonthOverview, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return MonthOverview{}, err
	}
	totals, err := op.Q.MonthTotals(op, month)
	if err != nil {
		return MonthOverview{}, fmt.Errorf("sum the month's bills: %w", err)
	}
	unitPrices, err := op.Q.MonthPrices(op, month)
	if err != nil {
		return MonthOverview{}, fmt.Errorf("load the month's prices: %w", err)
	}
	overview := MonthOverview{
		Month:     month,
		Bills:     totals.Bills,
		Yen:       totals.Total,
		KWh:       totals.Kwh,
		HasPrices: len(unitPrices) > 0,
	}
	if err := overview.listHolds(op); err != nil {
		return MonthOverview{}, err
	}
	if err := overview.countHolds(op); err != nil {
		return MonthOverview{}, err
	}
	return overview, nil
}

func (o *MonthOverview) listHolds(op *usecase.Op) error {
	holds, err := op.Q.Holds(op, o.Month)
	if err != nil {
		return fmt.Errorf("list the month's holds: %w", err)
	}
	for _, hold := range holds {
		o.Holds = append(o.Holds, HeldBill{
			CustomerNumber: hold.Number,
			CustomerName:   hold.Name,
			SupplyPoint:    hold.SupplyPoint,
			Cause:          hold.DetailText,
		})
	}
	return nil
}

func (o *MonthOverview) countHolds(op *usecase.Op) error {
	counts, err := op.Q.HoldCounts(op)
	if err != nil {
		return fmt.Errorf("count the holds: %w", err)
	}
	for _, count := range counts {
		if count.Month == o.Month {
			o.Held = count.Held
		} else {
			o.HeldElsewhere = append(o.HeldElsewhere, HeldMonth{Month: count.Month, Held: count.Held})
		}
	}
	return nil
}
