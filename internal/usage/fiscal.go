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
func Fiscal(op *usecase.Op, c *contracts.Contract, year int) ([]Emission, error) {
	bills, err := invoicing.Monthly(op, c)
	if err != nil {
		return nil, err
	}
	factor, known := factorFor(op.App.Settings.CO2, year)
	var rows []Emission
	for _, bill := range slices.Backward(bills) {
		if FiscalYearOf(bill.Month) == year {
			rows = append(rows, Emission{Bill: bill, GramsPerKWh: factor, Known: known})
		}
	}
	return rows, nil
}

// factorFor returns a fiscal year's own factor, or else the latest before it.
func factorFor(factors []settings.CO2, year int) (gramsPerKWh int64, known bool) {
	var latest settings.CO2
	for _, factor := range factors {
		if factor.FiscalYear <= year && factor.FiscalYear > latest.FiscalYear {
			latest = factor
		}
	}
	return latest.GramsPerKWh, latest.FiscalYear != 0
}
