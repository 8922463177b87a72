package changes_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestAStartMovesUpToAYearAheadAnd24MonthsBackAndStaysBeforeTheEnd(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	open := app.AddSite(testapp.Site{Start: "2027-01-10"})
	ending := app.AddSite(testapp.Site{Start: "2027-01-10", End: "2027-03-01"})
	ancient := app.AddSite(testapp.Site{Start: "2024-11-30"})
	temporary := app.AddSite(testapp.Site{Plan: "hv-temp-power-small", Start: "2027-01-10", End: "2028-01-01"})
	for _, c := range []struct {
		site        *contracts.Contract
		on, invalid string
	}{
		{site: open, on: "2027-01-10", invalid: "on"},
		{site: open, on: "2027-12-20"},
		{site: open, on: "2027-12-21", invalid: "on"},
		{site: open, on: "2024-12-01"},
		{site: open, on: "2024-11-30", invalid: "on"},
		{site: ancient, on: "2026-12-01", invalid: "on"},
		{site: ending, on: "2027-02-28"},
		{site: ending, on: "2027-03-01", invalid: "on"},
		{site: ending, on: "2026-01-01"},
		{site: temporary, on: "2027-01-02"},
		{site: temporary, on: "2027-01-01", invalid: "on"},
	} {
		expect.Verdict(t, c.site.StartOn.String()+" to "+c.on,
			tryRebilling(app, c.site, starting(c.site, c.on)), c.invalid)
	}
	expect.Allowed(t, "to today, by support",
		app.Act(testapp.AsStaff(access.Support, open), testapp.ErrorOf(starting(open, "2026-12-20"))))
	expect.Equal(t, "audit entries", app.Audited(open.CustomerID, "contract.start"), 1)
}

func TestNoMovedStartPutsAReserveBeforeItsMainContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2027-01-10"})
	reserve := reserveOf(app, main, "2027-01-20")
	app.AddSite(testapp.Site{HeldWith: main, Start: "2027-01-15"})

	expect.Allowed(t, "the main one, to the reserve's day", tryRebilling(app, main, starting(main, "2027-01-20")))
	expect.Invalid(t, "past it", tryRebilling(app, main, starting(main, "2027-01-21")), "on", "20 Jan 2027")
	expect.Allowed(t, "the reserve, to the main one's day", tryRebilling(app, reserve, starting(reserve, "2027-01-10")))
	expect.Invalid(t, "before it", tryRebilling(app, reserve, starting(reserve, "2027-01-09")), "on", "10 Jan 2027")

	asked(app, reserve, cancelling(reserve))
	expect.Allowed(t, "past a cancelled reserve", tryRebilling(app, main, starting(main, "2027-01-21")))
}

func TestASizeForTheFirstDayFollowsTheStartAndAnyOtherLapsesOncePassed(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, c := range []struct {
		askedFor, wantDay string
		want              requests.State
		firstSize         int64
	}{
		{askedFor: "2027-01-10", wantDay: "2027-01-20", want: requests.Booked, firstSize: 300},
		{askedFor: "2027-01-20", wantDay: "2027-01-20", want: requests.Lapsed, firstSize: 200},
		{askedFor: "2027-01-21", wantDay: "2027-01-21", want: requests.Booked, firstSize: 200},
	} {
		site := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2027-01-10"})
		r := agreed(app, site, forSize(site, 300, c.askedFor))

		byBilling(app, site, starting(site, "2027-01-20"))

		expect.Equal(t, c.askedFor+": state", app.StateOf(r), c.want)
		expect.Date(t, c.askedFor+": day", app.Reread(r).EffectiveOn, c.wantDay)
		expect.Equal(t, c.askedFor+": the first size", serviceOn(app, site, "2027-01-20").Size, c.firstSize)
	}
}

func reissuing(c *contracts.Contract, reason string) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return changes.Reissue(op, c.ID, reason) }
}

func TestStaffIssueAContractsDocumentAgainWithAReason(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	app.ExpectOnlyRole("issuing it", access.Support, c, reissuing(c, "返送"))
	expect.Invalid(t, "with no reason", app.Try(c.CustomerID, reissuing(c, "")), "reason")

	app.Do(c.CustomerID, reissuing(c, "宛先不明で返送"))

	expect.Contains(t, "document", app.Shelved(c, "Contract document"), "再交付の理由: 宛先不明で返送")
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "contract.reissue"), 1)
	expect.List(t, "letters, for a sale on the web", app.LetterTitles(c))
}

func TestADoorSalesNewDocumentGoesOnPaperInPlaceOfOneNotYetPosted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-01-10", Contract: db.Contract{Channel: string(billing.ChannelDoor)}})
	app.Do(c.CustomerID, reissuing(c, "返送"))

	byBilling(app, c, starting(c, "2027-01-20"))

	expect.List(t, "letters", app.LetterTitles(c), "Your start date has changed")
}
