package usage_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
	"mypage/store/db"
)

func TestUseOutsideContractedHoursIsFound(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	// At 15:30, 16:00, 20:30 and 21:00.
	edges := but(but(but(but(steady(0), 31, 1), 32, 10), 41, 100), 42, 1000)
	for name, c := range map[string]struct {
		site testapp.Site
		want billing.Wh
	}{
		"snow A, off from 16 to 21": {site: testapp.Site{Plan: "hv-snow-a"}, want: 110},
		"snow B, moved to 19 to 21": {
			site: testapp.Site{Plan: "hv-snow-b", Contract: db.Contract{OffHours: "19:00-21:00"}}, want: 100,
		},
		"深夜電力B, off from 7 to 23":   {site: testapp.Site{Plan: "hv-night-b"}, want: 1111},
		"a plan with no such hours": {site: testapp.Site{Plan: "hv-business"}},
	} {
		site := app.AddSite(c.site)
		readDay(app, site, "2026-10-18", edges) // 63 days back
		readDay(app, site, "2026-10-19", edges)
		readDay(app, site, "2026-12-19", but(steady(0), 40, billing.Missing))

		off, err := usage.OffHoursOf(app.Op(), site)

		testapp.Must(t, err)
		expect.Equal(t, name, off.Used, c.want)
		if c.want > 0 {
			expect.List(t, name+": days", off.Days, date("2026-10-19"))
		}
	}
}
