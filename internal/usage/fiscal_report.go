package usage

import (
	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/usecase"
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

// LastReportedMonth returns the month whose fiscal year is shown first: the last whole one, or else the first.
func LastReportedMonth(c *contracts.Contract, today billing.Date) billing.Month {
	return max(c.Clamp(today).Month()-1, c.StartOn.Month())
}

// FiscalReportOf reports on the fiscal year that holds a month.
func FiscalReportOf(op *usecase.Op, c *contracts.Contract, in billing.Month) (FiscalReport, error) {
	year := FiscalYearOf(in)
	emissions, err := Fiscal(op, c, year)
	if err != nil {
		return FiscalReport{}, err
	}
	hasRunIn := func(year int) bool {
		return FiscalYearOf(c.StartOn.Month()) <= year && year <= FiscalYearOf(c.Clamp(op.Today).Month())
	}
	report := FiscalReport{Year: year, HasPrevious: hasRunIn(year - 1), HasNext: hasRunIn(year + 1)}
	for _, e := range emissions {
		report.add(FiscalMonth{
			Footprint: Footprint{KWh: e.Kwh, Yen: e.Total, GramsPerKWh: e.GramsPerKWh, FactorKnown: e.Known},
			Month:     e.Month,
			LastDay:   e.ToOn,
		})
	}
	return report, nil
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
