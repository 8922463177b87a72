package usage_test

import (
	"fmt"
	"testing"

	"mypage/internal/app/settings"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestCO2IsTheBilledEnergyAtItsFiscalYearsFactor(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.CO2 = []settings.CO2{{FiscalYear: 2027, GramsPerKWh: 300}, {FiscalYear: 2026, GramsPerKWh: 450}}
	c := app.AddSite(testapp.Site{Start: "2026-03-01"})
	app.Meter(c, "2026-03-01", "2026-05-31", 125)
	billMonths(app, "2026-03", "2026-05")
	kilograms := func(year int) (figures []string) {
		rows, err := usage.Fiscal(app.Op(), c, year)
		testapp.Must(t, err)
		for _, row := range rows {
			figures = append(figures, fmt.Sprint(row.Month, " ", row.Kilograms(), " ", row.Known))
		}
		return figures
	}

	expect.List(t, "2026: 180 and 186 kWh", kilograms(2026), "2026-04 81 true", "2026-05 83.7 true")
	expect.List(t, "2025, with no factor", kilograms(2025), "2026-03 0 false")

	app.Settings.CO2 = []settings.CO2{{FiscalYear: 2024, GramsPerKWh: 500}, {FiscalYear: 2020, GramsPerKWh: 900}}
	expect.List(t, "2025, with the latest earlier factor", kilograms(2025), "2026-03 93 true")
}
