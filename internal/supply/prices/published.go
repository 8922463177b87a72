package prices

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Published is one month's unit prices for one class, in yen per kWh.
type Published struct {
	Month                          billing.Month
	Class                          billing.Class
	Adjustment, Subsidy, Surcharge decimal.Decimal
	// Sample marks the demo's made-up prices.
	Sample bool
}

// Net is what the three together add to each kWh.
func (p Published) Net() decimal.Decimal { return p.Adjustment.Sub(p.Subsidy).Add(p.Surcharge) }

func published(row db.MonthlyPrice) Published {
	return Published{
		Month:      row.Month,
		Class:      row.Class,
		Adjustment: row.AdjustmentPrice,
		Subsidy:    row.SubsidyPrice,
		Surcharge:  row.SurchargePrice,
		Sample:     row.Sample,
	}
}

// PublishedLately lists a class's recent months, newest first.
//
//access:open unit prices are published
func PublishedLately(op *usecase.Op, class billing.Class) (months []Published, err error) {
	rows, err := op.Q.RecentPrices(op)
	if err != nil {
		return nil, fmt.Errorf("load the recent unit prices: %w", err)
	}
	for _, row := range rows {
		if row.Class == class {
			months = append(months, published(row))
		}
	}
	return months, nil
}

// PublishedMonth is one month's prices for every class that has them.
type PublishedMonth struct {
	Month billing.Month
	// Classes run from low voltage up.
	Classes []Published
	Sample  bool
	// Working is how the adjustment came about. It is nil if any class's price was entered as a plain figure.
	Working *billing.Adjustment
}

// PublishedFor returns a month's prices, or refuses a month that has none.
//
//access:open unit prices are published
func PublishedFor(op *usecase.Op, month billing.Month) (PublishedMonth, error) {
	rows, err := op.Q.MonthPrices(op, month)
	if err != nil {
		return PublishedMonth{}, fmt.Errorf("load the month's unit prices: %w", err)
	}
	if len(rows) == 0 {
		return PublishedMonth{}, fault.NotFound()
	}
	result := PublishedMonth{Month: month, Sample: rows[0].Sample}
	if !slices.ContainsFunc(rows, func(row db.MonthlyPrice) bool { return Working(row) == nil }) {
		result.Working = Working(rows[0])
	}
	for _, class := range billing.Classes() {
		if i := slices.IndexFunc(rows, func(row db.MonthlyPrice) bool { return row.Class == class }); i >= 0 {
			result.Classes = append(result.Classes, published(rows[i]))
		}
	}
	return result, nil
}
