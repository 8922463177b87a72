package changes_test

import (
	"fmt"
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestTheCustomerNamesTheEndDateBeforehand(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	expect.Invalid(t, "today", tryAsk(app, c, forEnd(c, "2026-12-20")), "on")
	r := asked(app, c, forEnd(c, "2026-12-21"))

	expect.Date(t, "end", app.Reload(c).EndOn, "2026-12-21")
	expect.Equal(t, "reason", app.Reload(c).EndReason, contracts.EndRequested)
	expect.Equal(t, "state", app.StateOf(r), requests.Booked)
	expect.Contains(t, "facts", app.FactsOf(r), "Last day of supply: 20 Dec 2026")
	expect.Lacks(t, "facts", app.FactsOf(r), "Settlement")

	app.GoTo("2026-12-21")

	expect.Contains(t, "inbox", app.InboxOf(c), "Your contract ended on 21 Dec 2026")
	expect.Equal(t, "tasks, after more than a year", len(app.Queue(requests.Task)), 0)
}

func TestObjectingToRenewalEndsTheContractWithItsTerm(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for today, want := range map[string]string{"2027-03-31": "2027-04-01", "2027-04-01": "2028-04-01"} {
		app.SetDay(today)
		c := app.AddSite(testapp.Site{})

		asked(app, c, func(op *usecase.Op) (*requests.Request, error) {
			return changes.RequestEnd(op, c.ID, 0, contracts.EndNotRenewed)
		})

		expect.Date(t, "asked on "+today, app.Reload(c).EndOn, want)
	}
}

func TestEachEndIsNamedForItsReason(t *testing.T) {
	t.Parallel()
	for reason, want := range map[string]string{
		contracts.EndRequested:  "At your request",
		contracts.EndMoved:      "Moving house",
		contracts.EndNotRenewed: "Not renewing",
		contracts.EndTemporary:  "End of the temporary period",
		contracts.EndTerminated: "Terminated by us",
		contracts.EndCooledOff:  "Cooled off",
	} {
		expect.Equal(t, reason, changes.EndReason(reason).EN, want)
	}
}

func TestAnEndWithdrawsOnlyTheChangesThatItOvertakes(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	onTheDay := asked(app, c, forPlan(c, "lv-flat"))
	theDayBefore := agreed(app, c, forSize(c, 40, "2027-03-31"))

	asked(app, c, forEnd(c, "2027-04-01"))

	expect.Equal(t, "a change on the day", app.StateOf(onTheDay), requests.Withdrawn)
	expect.Equal(t, "a change the day before", app.StateOf(theDayBefore), requests.Booked)
	expect.Equal(t, "booked rows", len(app.Reload(c).Booked(app.Today())), 1)
}

func TestWithdrawingAnEndLetsTheContractRunAsBefore(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, site := range []testapp.Site{{}, {Plan: "hv-temp-business", End: "2027-06-01"}} {
		c := app.AddSite(site)

		testapp.Must(t, app.Withdraw(asked(app, c, forEnd(c, "2027-02-01"))))

		expect.Equal(t, "contract", app.Reload(c).Contract, c.Contract)
	}
}

func TestAnEndCannotBeWithdrawnOnceTheNextOccupantHasAContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := asked(app, c, forEnd(c, "2027-02-01"))
	app.AddSite(testapp.Site{Start: "2027-02-01", Contract: db.Contract{SupplyPoint: c.SupplyPoint}})

	expect.Refused(t, "withdrawing", app.Withdraw(r), fault.KindConflict, "next occupant")
	expect.Date(t, "end", app.Reload(c).EndOn, "2027-02-01")
}

func temporarySupply(app *testapp.App) *contracts.Contract {
	return app.AddSite(testapp.Site{Plan: "hv-temp-business", Start: "2026-11-01", End: "2027-03-01"})
}

// The answers to the attestation on anti-social forces.
const (
	attested    = true
	notAttested = false
)

func forExtension(c *contracts.Contract, end string) ask {
	return func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestExtension(op, c.ID, date(end), attested)
	}
}

func TestTemporarySupplyIsExtendedByLessThanAYearAtATime(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := temporarySupply(app)

	for end, invalid := range map[string]string{
		"2027-03-01": "on", "2027-03-02": "",
		"2028-02-29": "", "2028-03-01": "on",
	} {
		expect.Verdict(t, end, tryAsk(app, c, forExtension(c, end)), invalid)
	}
	expect.Invalid(t, "the days offered", tryAsk(app, c, forExtension(c, "2030-01-01")), "on",
		"from 2 Mar 2027 to 29 Feb 2028")
}

func TestAnExtensionNeedsTheAttestationAndStaffsAgreement(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := temporarySupply(app)
	app.ExpectOnlyHolder("extending", c, testapp.ErrorOf(forExtension(c, "2027-06-01")))
	unattested := func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestExtension(op, c.ID, date("2027-06-01"), notAttested)
	}
	expect.Invalid(t, "without the attestation", tryAsk(app, c, unattested), "attested")

	r := asked(app, c, forExtension(c, "2027-06-01"))
	expect.Date(t, "end before staff agree", app.Reload(c).EndOn, "2027-03-01")
	testapp.Must(t, app.Decide(r, decisions.Approve, ""))

	expect.Date(t, "end", app.Reload(c).EndOn, "2027-06-01")
	expect.Equal(t, "state", app.StateOf(r), requests.Done)
	expect.Equal(t, "channel of the attestation", attestationOf(app, r).Channel, "web")
}

func TestOnlyTemporarySupplyCanBeExtended(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{End: "2027-03-01"})

	expect.Refused(t, "extending", tryAsk(app, c, forExtension(c, "2027-06-01")), fault.KindConflict)
}

func TestAnExtensionCannotRunIntoTheNextContractAtItsSupplyPoint(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := temporarySupply(app)
	r := asked(app, c, forExtension(c, "2027-05-02"))

	app.AddSite(testapp.Site{Start: "2027-05-01", Contract: db.Contract{SupplyPoint: c.SupplyPoint}})

	expect.Invalid(t, "approving", app.Decide(r, decisions.Approve, ""), "supply_point")
	testapp.Must(t, app.Withdraw(r))
	expect.Invalid(t, "a day over", tryAsk(app, c, forExtension(c, "2027-05-02")), "supply_point")
	expect.Allowed(t, "up to it", tryAsk(app, c, forExtension(c, "2027-05-01")))
}

func TestWithdrawingAnotherChangeLeavesABookedEndAlone(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	plan := asked(app, c, forPlan(c, "lv-flat"))
	asked(app, c, forEnd(c, "2027-06-01"))

	testapp.Must(t, app.Withdraw(plan))

	expect.Date(t, "end", app.Reload(c).EndOn, "2027-06-01")
}

func TestAnEndThatWasWithdrawnCannotUndoALaterOne(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	first := asked(app, c, forEnd(c, "2027-02-01"))
	testapp.Must(t, app.Withdraw(first))
	asked(app, c, forEnd(c, "2027-06-01"))

	expect.Refused(t, "withdrawing the first again", app.Withdraw(first), fault.KindConflict)
	expect.Date(t, "end", app.Reload(c).EndOn, "2027-06-01")
}

func TestAnEndNamesTheChangeThatItCancelsAndOffersItAgainWhenWithdrawn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	plan := asked(app, c, forPlan(c, "lv-flat"))
	end := asked(app, c, forEnd(c, "2027-02-01"))
	expect.Contains(t, "the check page", app.FactsOf(end), "This cancels: Change of plan ("+plan.Reference+")")

	testapp.Must(t, app.Withdraw(end))

	offers, err := changes.OffersAgain(app.Op(), app.Reread(end))
	testapp.Must(t, err)
	expect.List(t, "offers", offers,
		changes.Offer{Was: plan.Cite(), Path: fmt.Sprint("/contracts/", c.ID, "/plan?plan=lv-flat")})
	expect.Contains(t, "inbox", app.InboxOf(c), "can be asked for again")
}

func TestAnExtensionHasADocumentBeforeAndAfter(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := temporarySupply(app)
	agreed(app, c, forExtension(c, "2027-06-01"))
	expect.List(t, "documents", app.Shelf(c), "Explanation before the extension", "Confirmation of the extension")
	expect.Contains(t, "the second", app.Shelved(c, "Confirmation of the extension"),
		"延長前の最後の日: 2027年2月28日", "契約期間は2027年5月31日まで")
}

func TestWhatStillWaitsWhenAContractEndsLapses(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{End: "2027-01-10"})
	r := asked(app, c, forSize(c, 40, "2027-01-05"))
	app.GoTo("2027-01-09")
	expect.Equal(t, "on its last day", app.StateOf(r), requests.Open)
	app.GoTo("2027-01-10")
	expect.Equal(t, "once it has ended", app.StateOf(r), requests.Lapsed)
}

func TestAnEndTooEarlyPointsToTheErrandThatFits(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	begun, coming := app.AddSite(testapp.Site{Start: "2026-12-20"}), app.AddSite(testapp.Site{Start: "2027-01-10"})

	expect.Invalid(t, "today", tryAsk(app, begun, forEnd(begun, "2026-12-20")), "on", "we will date the end back")
	expect.Invalid(t, "on a first day to come",
		tryAsk(app, coming, forEnd(coming, "2027-01-10")), "on", "Cancel before supply")
	expect.Lacks(t, "too far off", fault.As(tryAsk(app, coming, forEnd(coming, "2030-01-01"))).Message.EN,
		"Cancel before supply", "date the end back")
}
