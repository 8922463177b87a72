package usage_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestOnlySitesThatUsedPowerInForbiddenHoursAreListed(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	offender := app.AddSite(testapp.Site{Plan: "hv-snow-a"})
	careful := app.AddSite(testapp.Site{Plan: "hv-snow-a"})
	readDay(app, offender, "2026-12-01", but(steady(0), 32, 10)) // at 16:00
	readDay(app, careful, "2026-12-01", but(steady(0), 31, 10))  // at 15:30

	sites := testapp.MustCall(app, testapp.AsStaff(access.Support, nil), usage.OffHoursSites)

	expect.Equal(t, "sites", len(sites), 1)
	expect.Equal(t, "the site", sites[0].Contract.ID, offender.ID)
	app.ExpectOnlyRole("listing", access.Support, offender, testapp.ErrorOf(usage.OffHoursSites))
}
