package decisions_test

import (
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

const newSupplyPoint = "0199990000000000000777"

var date = testapp.Date

// moving is a customer who has asked to leave on 10 January 2027, for a new address from that day.
func moving(app *testapp.App, edits ...func(*applications.Moving)) (*contracts.Contract, *requests.Request) {
	app.T.Helper()
	old := app.AddSite(testapp.Site{})
	app.EditCustomer(old, func(customer *db.Customer) { customer.Address = old.Address })
	form := applications.Form{
		PostalCode:    "076-0000",
		Address:       "富良野市架空町7",
		SupplyPoint:   newSupplyPoint,
		Service:       billing.Service{Plan: "lv-standard-b", Size: 30},
		StartOn:       date("2027-01-10"),
		Payment:       billing.Debit,
		Account:       testapp.SampleAccount(),
		Channel:       billing.ChannelWeb,
		Electronic:    true,
		AcceptedTerms: true,
		Attested:      true,
	}
	r := testapp.MustCall(app, testapp.AsHolder(old), func(op *usecase.Op) (*requests.Request, error) {
		m := applications.Moving{Form: testapp.Accepting(op, form), From: old.ID, LeavingOn: date("2027-01-10")}
		for _, edit := range edits {
			edit(&m)
		}
		return applications.Move(op, m)
	})
	return old, r
}

// acceptMove returns the contract at the new address.
func acceptMove(app *testapp.App, r *requests.Request) *contracts.Contract {
	app.T.Helper()
	stored := app.Reread(r)
	testapp.MustCall(app, testapp.AsStaff(access.Support, nil), func(op *usecase.Op) ([]invoicing.Rebilled, error) {
		return applications.Accept(op, stored, applications.Acceptance{
			SupplyPoint: newSupplyPoint,
			StartOn:     date("2027-01-10"),
			Screening:   "照会 12",
			Clear:       true,
		})
	})
	return app.At(newSupplyPoint)
}

func withdrawHalf(app *testapp.App, old *contracts.Contract, r *requests.Request, half decisions.Half) error {
	stored := app.Reread(r)
	return app.Act(testapp.AsHolder(old), func(op *usecase.Op) error {
		return decisions.WithdrawMove(op, stored, half)
	})
}

func TestEitherHalfOfAMoveOrBothCanBeWithdrawnOrDeclined(t *testing.T) {
	t.Parallel()
	type act = func(*testapp.App, *contracts.Contract, *requests.Request) error
	withdrawingAll := func(app *testapp.App, _ *contracts.Contract, r *requests.Request) error {
		return app.Withdraw(r)
	}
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
		"withdrawn":            {act: withdrawingAll, state: requests.Withdrawn},
		"only the new address": {act: withdrawing(decisions.NewAddress), state: requests.Withdrawn, end: "2027-01-10"},
		"only the old one":     {act: withdrawing(decisions.OldAddress), state: requests.Open},
		"declined":             {act: deciding(decisions.Decline), state: requests.Rejected},
		"declined, still ends": {
			act:   deciding(decisions.DeclineNewAddress),
			state: requests.Rejected,
			end:   "2027-01-10",
		},
	} {
		app := testapp.New(t)
		old, r := moving(app)

		testapp.Must(t, c.act(app, old, r))

		app.GoTo("2027-01-10")
		expect.Equal(t, name+": the application", app.StateOf(r), c.state)
		expect.Date(t, name+": the end", app.Reload(old).EndOn, c.end)
		expect.Equal(t, name+": post stays", app.CustomerOf(old).Address == old.Address, c.end == "")
		expect.Equal(t, name+": told that it still ends",
			strings.Contains(app.InboxOf(old), "still ends on"), c.end != "")
	}
}

func TestAnAcceptedMoveIsWithdrawnByCancellingTheNewContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, r := moving(app)
	formed := acceptMove(app, r)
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

	expect.Contains(t, "inbox", app.InboxOf(old),
		"old address ended on 10 Jan 2027", "富良野市架空町7, which you can change")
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
	acceptMove(app, accepted)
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
	formed := acceptMove(app, r)
	unrelated := app.AddSite(testapp.Site{HeldWith: old, Start: "2027-02-01"})
	cancel := func(c *contracts.Contract) {
		testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
			return decisions.Cancel(op, c.ID)
		})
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
