package applications_test

import (
	"strings"
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// moving is a customer who has asked to leave on 10 January, for movingIn's address.
func moving(app *testapp.App, edit ...func(*applications.Moving)) (*contracts.Contract, *requests.Request) {
	old := app.AddSite(testapp.Site{})
	app.EditCustomer(old, func(customer *db.Customer) { customer.Address = old.Address })
	return old, moveFrom(app, old, edit...)
}

func moveFrom(app *testapp.App, old *contracts.Contract, edit ...func(*applications.Moving)) *requests.Request {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsHolder(old), func(op *usecase.Op) (*requests.Request, error) {
		m := applications.Moving{Form: testapp.Accepting(op, movingIn()), From: old.ID, LeavingOn: date("2027-01-10")}
		for _, change := range edit {
			change(&m)
		}
		return applications.Move(op, m)
	})
}

func withdrawHalf(app *testapp.App, old *contracts.Contract, r *requests.Request, half decisions.Half) error {
	stored := app.Reread(r)
	return app.Act(testapp.AsHolder(old), func(op *usecase.Op) error { return decisions.WithdrawMove(op, stored, half) })
}

func TestAMoveIsOneErrandAndItsPostFollows(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, r := moving(app)
	expect.Equal(t, "references told", strings.Count(app.InboxOf(old), "Reference: "), 1)
	expect.Contains(t, "facts", app.FactsOf(r), "Old address: Last day of supply: 9 Jan 2027", "Post: From 10 Jan 2027")
	accept(app, r, screened())

	app.GoTo("2027-01-09")
	expect.Equal(t, "post on the last day", app.CustomerOf(old).Address, old.Address)
	app.GoTo("2027-01-10")

	expect.Lacks(t, "inbox", app.InboxOf(old), r.Reference+"-E")
	final := app.BillOnTime(old, "2027-01")
	expect.Date(t, "the final bill", final.ToOn, "2027-01-09")
	expect.Equal(t, "its address", final.Heading.Address, "富良野市架空町7")
}

func TestPostStaysForOneWhoSaysSo(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, _ := moving(app, func(m *applications.Moving) { m.KeepPost = true })
	app.GoTo("2027-01-10")
	expect.Equal(t, "post", app.CustomerOf(old).Address, old.Address)
}

func TestAMoveNamesTheBookedPlanThatItCancels(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old := app.AddSite(testapp.Site{})
	plan := testapp.MustCall(app, testapp.AsHolder(old), func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestPlan(op, old.ID, changes.PlanChange{Plan: "lv-flat", Attested: true})
	})
	expect.Contains(t, "facts", app.FactsOf(moveFrom(app, old)), "This cancels: Change of plan ("+plan.Reference+")")
}

func TestEitherHalfOfAMoveOrBothCanBeWithdrawnOrDeclined(t *testing.T) {
	t.Parallel()
	type act = func(*testapp.App, *contracts.Contract, *requests.Request) error
	withdrawing := func(half decisions.Half) act {
		return func(app *testapp.App, old *contracts.Contract, r *requests.Request) error {
			return withdrawHalf(app, old, r, half)
		}
	}
	deciding := func(d decisions.Decision) act {
		return func(app *testapp.App, _ *contracts.Contract, r *requests.Request) error {
			return app.Decide(r, d, "供給できないため")
		}
	}
	for name, c := range map[string]struct {
		act   act
		state requests.State
		end   string
	}{
		"withdrawn":            {act: func(app *testapp.App, _ *contracts.Contract, r *requests.Request) error { return app.Withdraw(r) }, state: requests.Withdrawn},
		"only the new address": {act: withdrawing(decisions.NewAddress), state: requests.Withdrawn, end: "2027-01-10"},
		"only the old one":     {act: withdrawing(decisions.OldAddress), state: requests.Open},
		"declined":             {act: deciding(decisions.Decline), state: requests.Rejected},
		"declined, still ends": {act: deciding(decisions.DeclineNewAddress), state: requests.Rejected, end: "2027-01-10"},
	} {
		app := testapp.New(t)
		old, r := moving(app)

		testapp.Must(t, c.act(app, old, r))

		app.GoTo("2027-01-10")
		expect.Equal(t, name+": the application", app.StateOf(r), c.state)
		expect.Date(t, name+": the end", app.Reload(old).EndOn, c.end)
		expect.Equal(t, name+": post stays", app.CustomerOf(old).Address == old.Address, c.end == "")
		expect.Equal(t, name+": told that it still ends", strings.Contains(app.InboxOf(old), "still ends on"), c.end != "")
	}
}

func TestAnAcceptedMoveIsWithdrawnByCancellingTheNewContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, r := moving(app)
	formed := accept(app, r, screened())
	expect.Refused(t, "the application alone", withdrawHalf(app, old, r, decisions.NewAddress), fault.KindConflict)

	testapp.Must(t, withdrawHalf(app, old, r, decisions.Both))

	expect.Date(t, "the old contract's end", app.Reload(old).EndOn, "")
	expect.Equal(t, "the new one supplies nothing", app.Reload(formed).NeverSupplies(), true)
}

func TestAMovesEndStandsOnceANextOccupantHasAContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, r := moving(app)
	app.AddSite(testapp.Site{Start: "2027-01-10", Contract: db.Contract{SupplyPoint: old.SupplyPoint}})
	expect.Refused(t, "both", withdrawHalf(app, old, r, decisions.Both), fault.KindConflict, "next occupant")
	expect.Allowed(t, "the new address", withdrawHalf(app, old, r, decisions.NewAddress))
}

func TestDecliningAMoveAfterItsEndNeverClaimsToUndoThatEnd(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, r := moving(app)
	app.GoTo("2027-01-12")

	expect.Refused(t, "declining both halves", app.Decide(r, decisions.Decline, "供給できません"), fault.KindConflict)
	testapp.Must(t, app.Decide(r, decisions.DeclineNewAddress, "供給できません"))

	expect.Contains(t, "inbox", app.InboxOf(old), "old address ended on 10 Jan 2027", "富良野市架空町7, which you can change")
}

func TestAReadOnlyMemberWithdrawsNoHalfOfAMove(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, r := moving(app)
	withdrawing := func(op *usecase.Op) error { return decisions.WithdrawMove(op, r, decisions.OldAddress) }
	expect.Refused(t, "the end", app.Act(testapp.AsReader(old), withdrawing), fault.KindForbidden)
}

func TestAMoveOffersOnlyTheHalvesThatCanStillBeWithdrawn(t *testing.T) {
	t.Parallel()
	halves := func(app *testapp.App, r *requests.Request) []decisions.Half {
		found, err := decisions.Halves(app.Op(), app.Reread(r))
		testapp.Must(t, err)
		return found
	}
	app := testapp.New(t)
	_, waiting := moving(app)
	_, declined := moving(app)
	_, accepted := moving(app, func(m *applications.Moving) { m.LeavingOn = date("2027-01-20") })
	testapp.Must(t, app.Decide(declined, decisions.DeclineNewAddress, "供給できません"))
	accept(app, accepted, screened())
	expect.List(t, "waiting", halves(app, waiting), decisions.Both, decisions.NewAddress, decisions.OldAddress)
	expect.List(t, "declined", halves(app, declined), decisions.OldAddress)
	expect.List(t, "accepted", halves(app, accepted), decisions.OldAddress, decisions.Both)

	app.GoTo("2027-01-10")

	expect.List(t, "waiting, after its end", halves(app, waiting), decisions.NewAddress)
	expect.List(t, "declined, after its end", halves(app, declined))
	expect.List(t, "accepted, once supply has begun", halves(app, accepted), decisions.OldAddress)
}

func TestCancellingAMovesNewContractRemindsThemOfTheEndAtTheOldAddress(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, r := moving(app)
	formed := accept(app, r, screened())
	unrelated := app.AddSite(testapp.Site{HeldWith: old, Start: "2027-02-01"})
	cancel := func(c *contracts.Contract) {
		testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) { return decisions.Cancel(op, c.ID) })
	}
	const reminder = "end at your old address is still booked"

	cancel(unrelated)
	expect.Lacks(t, "for another site", app.InboxOf(old), reminder)
	cancel(formed)
	expect.Contains(t, "for the move's", app.InboxOf(old), reminder)
}

func TestWithdrawingAMovesEndIsToldUnderTheMovesOwnReference(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, r := moving(app)

	testapp.Must(t, withdrawHalf(app, old, r, decisions.OldAddress))

	const staying = "that contract runs on"
	expect.Contains(t, "inbox", app.InboxOf(old), staying)
	expect.Contains(t, "the move's thread", app.ThreadOf(r), staying)
}
