package usage

import (
	"slices"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
)

// FiscalReport is a contract's bills from April to March, with their CO2.
type FiscalReport struct {
	Year int
	// Months are oldest first.
	Months []FiscalMonth
	Total  Footprint
	// HasPrevious and HasNext say whether the contract has run in the neighbouring years.
	HasPrevious, HasNext bool
}

// FiscalMonth is one bill of a FiscalReport.
type FiscalMonth struct {
	Footprint
	Month   billing.Month
	LastDay billing.Date
}

// Footprint is energy, with its cost and its CO2.
type Footprint struct {
	KWh, Yen int64
	// GramsPerKWh is the retailer's factor for the fiscal year, where FactorKnown.
	GramsPerKWh int64
	FactorKnown bool
}

// Kilograms returns the CO2.
func (f Footprint) Kilograms() decimal.Decimal { return decimal.New(f.KWh*f.GramsPerKWh, -3) }

// FiscalYearOf returns the year in which a bill month's fiscal year began.
func FiscalYearOf(m billing.Month) int { return billing.FiscalYear(m.First()).From.Month().Year() }

// LastReportedMonth returns the month whose fiscal year is shown first: the last whole one, or else the first.
func LastReportedMonth(c *contracts.Contract, today billing.Date) billing.Month {
	return max(c.Clamp(today).Month()-1, c.StartOn.Month())
}

// FiscalReportOf reports on the fiscal year that holds a month.
func FiscalReportOf(op *usecase.Op, c *contracts.Contract, in billing.Month) (FiscalReport, error) {
	year := FiscalYearOf(in)
	newestFirst, err := invoicing.Monthly(op, c)
	if err != nil {
		return FiscalReport{}, err
	}
	hasRunIn := func(year int) bool {
		return FiscalYearOf(c.StartOn.Month()) <= year && year <= FiscalYearOf(c.Clamp(op.Today).Month())
	}
	report := FiscalReport{Year: year, HasPrevious: hasRunIn(year - 1), HasNext: hasRunIn(year + 1)}
	factor, known := factorFor(op.App.Settings.CO2, year)
	for _, bill := range slices.Backward(newestFirst) {
		if FiscalYearOf(bill.Month) != year {
			continue
		}
		report.add(FiscalMonth{
			Footprint: Footprint{KWh: bill.Kwh, Yen: bill.Total, GramsPerKWh: factor, FactorKnown: known},
			Month:     bill.Month,
			LastDay:   bill.ToOn,
		})
	}
	return report, nil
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

func (r *FiscalReport) add(month FiscalMonth) {
	r.Months = append(r.Months, month)
	r.Total = Footprint{
		KWh:         r.Total.KWh + month.KWh,
		Yen:         r.Total.Yen + month.Yen,
		GramsPerKWh: month.GramsPerKWh,
		FactorKnown: month.FactorKnown,
	}
}

// Month returns one of the report's months, if it has a bill.
func (r FiscalReport) Month(wanted billing.Month) (month FiscalMonth, billed bool) {
	for _, month := range r.Months {
		if month.Month == wanted {
			return month, true
		}
	}
	return FiscalMonth{}, false
}
