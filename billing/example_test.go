package billing_test

import (
	"fmt"

	"github.com/shopspring/decimal"

	"mypage/billing"
)

// Hokkaido Electric reported 8,348 yen for its model home in February 2026.
func ExampleCatalog_Price() {
	bill, err := billing.DefaultCatalog().Price(billing.Input{
		Service: billing.Service{Plan: "lv-standard-b", Size: 30},
		Period:  billing.NewMonth(2026, 2).Span(),
		Total:   new(billing.Wh(230_000)),
		Prices: &billing.Prices{
			Adjustment: decimal.New(-733, -2),
			Subsidy:    decimal.New(45, -1),
			Surcharge:  decimal.New(398, -2),
		},
	})
	fmt.Println(bill.Total, bill.DueOn, err)
	// Output: 8348 2026-03-31 <nil>
}
