package changes_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func configuring(c *contracts.Contract, edit func(*db.Contract)) func(*usecase.Op) error {
	to := c.Contract
	edit(&to)
	return func(op *usecase.Op) error { return changes.Configure(op, c.ID, to) }
}

func TestSettingsAreForStaffAndThoseThatAlterMoneyForBillingStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-snow-a"})
	naming := configuring(c, func(to *db.Contract) { to.SiteName = "第2駐車場" })

	app.ExpectOnlyRole("the site's name", access.Support, c, naming)
	app.ExpectOnlyRole("surcharge relief", access.Billing, c,
		configuring(c, func(to *db.Contract) { to.SurchargeRelief = 80 }))
	app.ExpectOnlyRole("a detector", access.Billing, c, configuring(c, func(to *db.Contract) {
		to.SnowDetector = true
	}))
	app.ExpectOnlyRole("an assignment", access.Billing, c, configuring(c, func(to *db.Contract) {
		to.AssignedTo = "提携先"
	}))
	elsewhere := testapp.AsStaff(access.Admin, app.AddSite(testapp.Site{}))
	expect.Refused(t, "from another customer's account", app.Act(elsewhere, naming), fault.KindNotFound)
}

func TestSettingsAreStoredAndTouchNothingElse(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-snow-b"})
	want := c.Contract
	want.SiteName, want.Municipality, want.OffHours = "第2駐車場", "01224", "18:00-20:00"
	want.DocumentReceivedOn, want.RemedialOn = date("2026-12-01"), date("2026-12-20")
	want.SurchargeRelief, want.SnowDetector, want.AssignedTo = 80, true, "提携先"

	app.Do(c.CustomerID, configuring(c, func(to *db.Contract) {
		*to = want
		to.EndOn, to.CustomerID, to.ReadingDay = date("2027-01-01"), 999, 9
	}))
	want.OffHoursOn, want.EarlierOffHours = app.Today(), "17:00-19:00"

	expect.Equal(t, "contract", app.Reload(c).Contract, want)
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "contract.configure"), 1)
}

func TestContractedHoursMayMoveButNeverChangeInLength(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, c := range []struct{ plan, hours, invalid string }{
		{plan: "hv-night-b", hours: "05:00-21:00"},
		{plan: "hv-night-b", hours: "09:00-01:00"},
		{plan: "hv-night-b", hours: "09:30-01:30", invalid: "off_hours"},
		{plan: "hv-night-b", hours: "07:00-22:00", invalid: "off_hours"},
		{plan: "hv-snow-b", hours: "19:00-21:00"},
		{plan: "hv-snow-b", hours: "16:00-17:00", invalid: "off_hours"},
		{plan: "hv-snow-b", hours: "evening", invalid: "off_hours"},
		{plan: "hv-business", hours: "16:00-18:00", invalid: "off_hours"},
	} {
		site := app.AddSite(testapp.Site{Plan: c.plan})
		err := app.Try(site.CustomerID, configuring(site, func(to *db.Contract) { to.OffHours = c.hours }))
		expect.Verdict(t, c.plan+" "+c.hours, err, c.invalid)
	}
}

func TestSettingsRefuseAnUnknownMunicipalityAndADocumentFromTheFuture(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	try := func(edit func(*db.Contract)) error { return app.Try(c.CustomerID, configuring(c, edit)) }

	expect.Invalid(t, "in Tokyo", try(func(to *db.Contract) { to.Municipality = "13101" }), "municipality")
	expect.Allowed(t, "unknown", try(func(to *db.Contract) { to.Municipality = "" }))
	expect.Invalid(t, "received", try(func(to *db.Contract) { to.DocumentReceivedOn = date("2026-12-21") }), "received")
	expect.Invalid(t, "remedial", try(func(to *db.Contract) { to.RemedialOn = date("2026-12-21") }), "received")
}

func TestMovedHoursHoldFromTheirDayAndTheCustomerIsTold(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-snow-a"})

	app.Do(c.CustomerID, configuring(c, func(to *db.Contract) {
		to.OffHours, to.OffHoursOn = "19:00-00:00", date("2027-01-10")
	}))

	expect.Equal(t, "the day before", app.Reload(c).ForbiddenHours(date("2027-01-09")).String(), "16:00-21:00")
	expect.Equal(t, "on the day", app.Reload(c).ForbiddenHours(date("2027-01-10")).String(), "19:00-00:00")
	expect.Contains(t, "inbox", app.InboxOf(c), "from 10 Jan 2027, power may not be used during 19:00-00:00")
}
