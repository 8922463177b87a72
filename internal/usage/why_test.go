package usage_test

import (
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestABillIsSetOnlyAgainstMonthsThatWereBilled(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-01-01"})
	january := app.BillOnTime(c, "2027-01")
	corrected := app.CorrectTo(c, january.Bill, 500)
	february := app.BillOnTime(c, "2027-02")

	why, err := usage.WhyOf(app.Op(), february)

	testapp.Must(t, err)
	expect.Equal(t, "last month's bill", why.LastMonth.Earlier.Number, corrected.Number)
	expect.Equal(t, "difference", why.LastMonth.Difference(), february.Total-corrected.Total)
	expect.Equal(t, "last year", why.LastYear, usage.Contrast{Month: testapp.Date("2026-02-01").Month()})
}
