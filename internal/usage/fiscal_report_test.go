package usage_test

import (
	"testing"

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
