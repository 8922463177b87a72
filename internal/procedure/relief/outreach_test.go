package relief_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

const (
	available = "relief is available"
	near      = "is near"
)

func reachOf(app *testapp.App, d *relief.Disaster) relief.Reach {
	app.T.Helper()
	reach, err := relief.ReachOf(app.Op(), d)
	testapp.Must(app.T, err)
	return reach
}

func ids(all []*contracts.Contract) (ids []int64) {
	for _, c := range all {
		ids = append(ids, c.ID)
	}
	return ids
}

func TestThoseSuppliedInTheAreaOnTheDayAreToldOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	told := []testapp.Site{{}, {Start: "2026-11-10"}, {End: "2026-11-11"}}
	notTold := []testapp.Site{at("千歳市架空町1"), {Start: "2026-11-11"}, {End: "2026-11-10"}}
	want := map[*contracts.Contract]int{}
	for i := range told {
		want[app.AddSite(told[i])] = 1
		want[app.AddSite(notTold[i])] = 0
	}
	declared(app, relief.Severe, "2026-11-10", "2026-11-12", furano)

	app.GoTo("2026-12-20")
	app.GoTo("2026-12-21")

	for c, notices := range want {
		expect.Equal(t, c.Address, app.Notices(c, available), notices)
	}
}

func TestAnAddedAreaIsToldTheSameDayWithItsOwnDeadline(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, d := app.AddSite(at("千歳市架空町1")), flood(app)
	app.GoTo("2026-12-20")

	app.Do(0, addingChitose(d.ID, "2026-12-20"))
	app.GoTo("2026-12-20")

	expect.Contains(t, "inbox", app.InboxOf(c), available, "架空の大雨", "by 30 Jun 2027")
	expect.Contains(t, "mail", app.MailTo(app.CustomerOf(c).Email)[0], "/contracts/1/relief/1")
}

func TestThoseWhoHaveNotAppliedAreReminded14DaysBeforeTheirDeadline(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	d := flood(app)
	hasApplied, withdrew := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	applied(app, hasApplied, d, laterDueDates())
	testapp.Must(t, app.Withdraw(applied(app, withdrew, d, laterDueDates())))

	app.GoTo("2027-05-16")
	expect.Equal(t, "15 days before", app.Notices(withdrew, near), 0)
	app.GoTo("2027-05-17")
	expect.Equal(t, "14 days before", app.Notices(withdrew, near), 1)
	app.GoTo("2027-05-31")
	expect.Equal(t, "by the deadline", app.Notices(withdrew, near), 1)
	expect.Equal(t, "to one who has applied", app.Notices(hasApplied, near)+app.Notices(hasApplied, available), 0)
}

func TestAnOfferStandsForEachSiteAndDisasterUntilItIsTakenOrItsDeadlinePasses(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := app.AddSite(testapp.Site{})
	shop := app.AddSite(testapp.Site{HeldWith: home})
	both := []*relief.Disaster{flood(app), declared(app, relief.ReliefAct, "2026-12-01", "2026-12-01", furano)}
	applied(app, home, both[0], laterDueDates())

	for today, want := range map[string]int{"2027-05-31": 3, "2027-06-01": 2, "2027-07-01": 0} {
		app.SetDay(today)
		offers, err := relief.Offers(app.Op(), both, home, shop)
		testapp.Must(t, err)
		expect.Equal(t, "offers on "+today, len(offers), want)
	}
}

func TestStaffSeeMetersThatHaveReadZeroSinceTheDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	d := flood(app)
	// darkBut has use on one day, and none on the others.
	darkBut := func(day string) *contracts.Contract {
		c := app.AddSite(testapp.Site{})
		app.Meter(c, "2026-11-10", "2026-12-19", 0)
		app.Meter(c, day, day, 1)
		return c
	}
	dark, usedNextDay, usedSince := darkBut("2026-11-10"), darkBut("2026-11-11"), darkBut("2026-12-19")
	hasApplied := darkBut("2026-11-10")
	applied(app, hasApplied, d, laterDueDates())
	app.AddSite(testapp.Site{End: "2026-11-10"})

	reach := reachOf(app, d)

	expect.List(t, "silent", ids(reach.Silent), dark.ID)
	expect.List(t, "listed", ids(reach.Listed), dark.ID, usedNextDay.ID, usedSince.ID, hasApplied.ID)
	expect.Equal(t, "touched", reach.Touched, 4)
	app.ExpectOnlyRole("looking", access.Support, dark, func(op *usecase.Op) error {
		_, err := relief.ReachOf(op, d)
		return err
	})
}

func TestStaffSeeContractsThatCannotBePlacedInOrOutOfTheArea(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	nowhere, noWard := app.AddSite(at("どこか")), app.AddSite(at("札幌市架空町1"))
	app.AddSite(at("千歳市架空町1"))
	gone := at("どこか")
	gone.End = "2026-11-01"
	app.AddSite(gone)

	byWard := declared(app, relief.ReliefAct, "2026-11-10", "2026-11-10", sapporoKita)

	expect.List(t, "with a ward listed", ids(reachOf(app, byWard).Unplaced), nowhere.ID, noWard.ID)
	expect.List(t, "with none", ids(reachOf(app, flood(app)).Unplaced), nowhere.ID)
}
