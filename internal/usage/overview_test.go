package usage_test

import (
	"testing"

	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestTheOverviewAddsUpLatestBillsAndPutsEndedSitesLast(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	ended := app.AddSite(testapp.Site{Start: "2026-10-01", End: "2026-11-01"})
	running := app.AddSite(testapp.Site{HeldWith: ended, Start: "2026-10-01"})
	unbilled := app.AddSite(testapp.Site{HeldWith: ended, Start: "2026-12-01"})
	app.MeterMonth(ended, "2026-10", 125)
	app.Meter(running, "2026-10-01", "2026-11-30", 250)
	app.Run("2026-10")
	app.Run("2026-11")

	overview, err := usage.OverviewOf(app.Op(), []*contracts.Contract{ended, running, unbilled})

	testapp.Must(t, err)
	var order []int64
	for _, site := range overview.Sites {
		order = append(order, site.Contract.ID)
	}
	expect.List(t, "order", order, running.ID, unbilled.ID, ended.ID)
	expect.Equal(t, "31 days of 6 kWh, and 30 of 12", overview.KWh, 186+360)
	expect.Equal(t, "yen", overview.Yen, app.Bill(ended, "2026-10").Total+app.Bill(running, "2026-11").Total)
	expect.Equal(t, "a new site's bill", overview.Sites[1].Latest, nil)
}
