package changes_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/procedure/changes"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestStaffAreOfferedTheActsThatFitTheContractAndTheirRole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for name, given := range map[string]struct {
		site testapp.Site
		role access.Role
		want changes.StaffActs
	}{
		"support, in supply": {
			role: access.Support,
			want: changes.StaffActs{MoveStart: true, Reissue: true, Warn: true},
		},
		"billing, before supply": {
			site: testapp.Site{Start: "2026-12-21"},
			role: access.Billing,
			want: changes.StaffActs{
				RaiseCharge: true,
				AgreeUsage:  true,
				MoveStart:   true,
				CallOff:     true,
				Reissue:     true,
				Warn:        true,
				GiveNotice:  true,
				Terminate:   true,
			},
		},
		"billing, after the end": {
			site: testapp.Site{End: "2026-12-20"},
			role: access.Billing,
			want: changes.StaffActs{RaiseCharge: true, AgreeUsage: true, MoveStart: true, RecordEnd: true},
		},
		"billing, never supplied": {
			site: testapp.Site{Start: "2026-12-01", End: "2026-12-01"},
			role: access.Billing,
			want: changes.StaffActs{RaiseCharge: true, AgreeUsage: true},
		},
	} {
		c := app.AddSite(given.site)

		expect.Equal(t, name, changes.StaffActsOn(c, testapp.AsStaff(given.role, c), app.Today()), given.want)
	}
}

func TestSettingsThatAlterAPriceAreOfferedOnlyToBilling(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	snow := app.AddSite(testapp.Site{Plan: "hv-snow-a"})
	hours, err := billing.ParseHours("16:00-21:00")
	testapp.Must(t, err)

	toSupport := changes.SettingsOpenOn(snow, testapp.AsStaff(access.Support, snow), app.Today())
	toBilling := changes.SettingsOpenOn(snow, testapp.AsStaff(access.Billing, snow), app.Today())

	expect.Equal(t, "support's", toSupport, changes.OpenSettings{StandardOffHours: hours})
	expect.Equal(t, "billing's", toBilling, changes.OpenSettings{
		StandardOffHours: hours,
		SnowDetector:     true,
		SurchargeRelief:  true,
		AssignedTo:       true,
	})
}

func TestAHomeCanBeWarnedOnlyOfMisuse(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	grounds, err := changes.WarningGrounds(app.Op(), app.AddSite(testapp.Site{}))

	testapp.Must(t, err)
	expect.List(t, "grounds", grounds, billing.GroundMisuse)
}
