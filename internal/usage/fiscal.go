package usage

import (
	"slices"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// Emission is a bill's energy with its CO2.
type Emission struct {
	db.Bill
	// GramsPerKWh is the retailer's factor for the bill's fiscal year, where Known.
	GramsPerKWh int64
	Known       bool
}

// Kilograms returns the CO2.
func (e Emission) Kilograms() decimal.Decimal { return decimal.New(e.Kwh*e.GramsPerKWh, -3) }

// FiscalYearOf returns the year in which a bill month's fiscal year began.
func FiscalYearOf(m billing.Month) int { return billing.FiscalYear(m.First()).From.Month().Year() }

// Fiscal lists a contract's bills from April to March, oldest first.
func Fiscal(op *usecase.Op, c *contracts.Contract, year int) (rows []Emission, err error) {
	var factor settings.CO2
	for _, given := range op.App.Settings.CO2 {
		if given.FiscalYear <= year && given.FiscalYear > factor.FiscalYear {
			factor = given
		}
	}
	bills, err := invoicing.Monthly(op, c)
	for _, bill := range slices.Backward(bills) {
		if FiscalYearOf(bill.Month) == year {
			rows = append(rows, Emission{bill, factor.GramsPerKWh, factor.FiscalYear != 0})
		}
	}
	return rows, err
}
