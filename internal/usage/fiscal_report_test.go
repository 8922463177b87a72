package usage_test

import (
	"fmt"
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestAFiscalReportAddsUpItsYearAndLeadsOnlyToYearsOfTheContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.CO2 = []settings.CO2{{FiscalYear: 2026, GramsPerKWh: 450}}
	c := app.AddSite(testapp.Site{Start: "2026-03-01"})
	app.BillOnTime(c, "2026-03")
	april := app.BillOnTime(c, "2026-04")
	may := app.BillOnTime(c, "2026-05")

	report, err := usage.FiscalReportOf(app.Op(), c, usage.LastReportedMonth(c, app.Today()))

	testapp.Must(t, err)
	expect.Equal(t, "30 and 31 days of 19.2 kWh", report.Total.KWh, 576+595)
	expect.Equal(t, "the two bills", report.Total.Yen, april.Total+may.Total)
	expect.Equal(t, "CO2", report.Total.Kilograms().String(), "526.95")
	expect.Equal(t, "the year before", report.HasPrevious, true)
	expect.Equal(t, "the year after", report.HasNext, false)
	found, _ := report.Month(may.Month)
	expect.Date(t, "May's last day", found.LastDay, "2026-05-31")
	_, billed := report.Month(may.Month + 1)
	expect.Equal(t, "June is billed", billed, false)
}

func TestCO2IsTheBilledEnergyAtItsFiscalYearsFactor(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.CO2 = []settings.CO2{{FiscalYear: 2027, GramsPerKWh: 300}, {FiscalYear: 2026, GramsPerKWh: 450}}
	c := app.AddSite(testapp.Site{Start: "2026-03-01"})
	app.Meter(c, "2026-03-01", "2026-05-31", 125)
	billMonths(app, "2026-03", "2026-05")
	kilograms := func(year int) (figures []string) {
		report, err := usage.FiscalReportOf(app.Op(), c, billing.NewMonth(year, time.April))
		testapp.Must(t, err)
		for _, row := range report.Months {
			figures = append(figures, fmt.Sprint(row.Month, " ", row.Kilograms(), " ", row.FactorKnown))
		}
		return figures
	}

	expect.List(t, "2026: 180 and 186 kWh", kilograms(2026), "2026-04 81 true", "2026-05 83.7 true")
	expect.List(t, "2025, with no factor", kilograms(2025), "2026-03 0 false")

	app.Settings.CO2 = []settings.CO2{{FiscalYear: 2024, GramsPerKWh: 500}, {FiscalYear: 2020, GramsPerKWh: 900}}
	expect.List(t, "2025, with the latest earlier factor", kilograms(2025), "2026-03 93 true")
}
