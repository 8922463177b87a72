package relief_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/relief"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func addingChitose(id int64, notice string) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return relief.AddAreas(op, id, date(notice), []string{chitose}) }
}

func TestOnlyBillingStaffRecordADisasterOrAddToIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, d := app.AddSite(testapp.Site{}), flood(app)

	app.ExpectOnlyRole("declaring", access.Billing, c,
		testapp.ErrorOf(declaring(relief.Severe, "2026-12-01", "2026-12-01")))
	app.ExpectOnlyRole("adding an area", access.Billing, c, addingChitose(d.ID, "2026-12-01"))

	expect.Refused(t, "adding to no disaster", app.Try(0, addingChitose(999, "2026-12-01")), fault.KindNotFound)
	expect.Equal(t, "audit entries", app.Audited(0, "disaster.areas"), 1)
}

func TestADisasterHasHappenedInHokkaidoAndItsNoticeCameWithinAYear(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, c := range []struct{ on, notice, area, invalid string }{
		{on: "2026-12-20", notice: "2026-12-20", area: furano},
		{on: "2026-12-21", notice: "2026-12-21", area: furano, invalid: "on"},
		{on: "2026-12-20", notice: "2026-12-21", area: furano, invalid: "notice"},
		{on: "2026-12-10", notice: "2026-12-09", area: furano, invalid: "notice"},
		{on: "2025-12-10", notice: "2026-12-09", area: furano},
		{on: "2025-12-10", notice: "2026-12-10", area: furano, invalid: "notice"},
		{on: "2026-12-10", notice: "2026-12-10", area: "13101", invalid: "areas"},
	} {
		err := app.Preview(access.Operator(), testapp.ErrorOf(declaring(relief.ReliefAct, c.on, c.notice, c.area)))
		expect.Verdict(t, c.on+" noticed on "+c.notice, err, c.invalid)
	}
}

func TestEachAreasDeadlineIsTheEndOfTheSixthMonthAfterItsOwnNotice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	id := declared(app, relief.ReliefAct, "2026-08-30", "2026-09-01", furano).ID

	app.Do(0, addingChitose(id, "2026-11-30"))

	d := disaster(app, id)
	expect.Date(t, "the first area", d.Deadline(furano), "2027-03-31")
	expect.Date(t, "the added area", d.Deadline(chitose), "2027-05-31")
	expect.Date(t, "an unlisted area", d.Deadline(sapporoKita), "")
	expect.Equal(t, "open on the last deadline", d.Open(date("2027-05-31")), true)
	expect.Equal(t, "open the day after", d.Open(date("2027-06-01")), false)
}

func TestAllOfSapporoIncludesItsWardsAndNothingElse(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	d := declared(app, relief.ReliefAct, "2026-11-10", "2026-11-10", sapporo)

	expect.Date(t, "a ward", d.Deadline(sapporoKita), "2027-05-31")
	expect.Date(t, "another city", d.Deadline(chitose), "")
	expect.Allowed(t, "an address with no ward", tryApply(app, app.AddSite(at("札幌市架空町1")), d, laterDueDates()))
}

func TestTheReliefActCoversOnlyListedMunicipalities(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	d := declared(app, relief.ReliefAct, "2026-11-10", "2026-11-10", furano, sapporoKita)

	expect.Allowed(t, "a listed ward", tryApply(app, app.AddSite(at("札幌市北区架空町1")), d, laterDueDates()))
	for address, why := range map[string]string{
		"千歳市架空町1":   "not among this disaster's areas",
		"札幌市南区架空町1": "not among this disaster's areas",
		"札幌市架空町1":   "could not tell",
		"どこか":       "could not tell",
	} {
		expect.Invalid(t, address,
			tryApply(app, app.AddSite(at(address)), d, laterDueDates()), "reason", why, "exception")
	}
}

func TestASevereDisasterIsOpenToAnyContractUntilItsDeadline(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	d := declared(app, relief.Severe, "2026-11-10", "2026-12-01")
	c := app.AddSite(at("千歳市架空町1"))

	app.SetDay("2027-06-30")
	expect.Allowed(t, "on the last day", tryApply(app, c, d, laterDueDates()))
	expect.Equal(t, "open", d.Open(app.Today()), true)
	app.SetDay("2027-07-01")
	expect.Invalid(t, "the day after", tryApply(app, c, d, laterDueDates()), "reason", "30 Jun 2027")
	expect.Equal(t, "open", d.Open(app.Today()), false)

	expect.Contains(t, "its kind", relief.KindName(d.Kind).JA, "激甚災害")
	expect.Contains(t, "the other kind", relief.KindName(relief.ReliefAct).JA, "災害救助法")
}

func TestRecentDisastersIncludeAnyThatCanStillBeAppliedFor(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	// The latest possible notice keeps this one open through 31 December 2026.
	lingering := declared(app, relief.ReliefAct, "2025-06-02", "2026-06-01", furano)
	declared(app, relief.ReliefAct, "2024-06-01", "2024-06-01", furano)
	newest := flood(app)

	recent, err := relief.Recent(app.Op())

	testapp.Must(t, err)
	expect.Equal(t, "disasters", recent, []*relief.Disaster{newest, lingering})
}
