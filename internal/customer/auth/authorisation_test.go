package auth_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestOnlyTheHolderAndStaffChangeWhoCanSignIn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder, neighbour := owner(app), owner(app)
	c := holder.contract
	reader := member(app, c, "reader@example.com", auth.AccessRead)

	for name, act := range map[string]func(*usecase.Op) error{
		"inviting":             inviting(guest, auth.AccessFull),
		"removing":             removing(reader.Email),
		"changing the address": changingEmail(newAddress),
	} {
		byVisitor := access.Actor{Kind: access.Visitor, CustomerID: c.CustomerID}
		expect.Refused(t, name+" by a visitor", app.Preview(byVisitor, act), fault.KindNotFound)
		expect.Refused(t, name+" by a read-only member", app.Preview(reader.actor(), act), fault.KindForbidden)
		expect.Allowed(t, name+" by the holder", app.Preview(holder.actor(), act))
		expect.Allowed(t, name+" by support", app.Preview(testapp.AsStaff(access.Support, c), act))

		// These act on the actor's own account, so another customer cannot even name this one.
		testapp.Must(t, app.Act(neighbour.actor(), act))
	}
	expect.List(t, "members", membersOf(app, c), holder.Email+" owner", reader.Email+" read")
}

func TestStaffsWorkOnSignInsNeedsItsRole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	customer := app.CustomerOf(holder.contract)
	clerk := staff(app, "clerk@example.com", access.Support)

	for _, c := range []struct {
		name  string
		least access.Role
		act   func(*usecase.Op) error
	}{
		{
			name:  "inviting the holder",
			least: access.Support,
			act: func(op *usecase.Op) error {
				return auth.InviteOwner(op, customer)
			},
		},
		{
			name:  "handing over",
			least: access.Support,
			act: func(op *usecase.Op) error {
				return auth.HandOver(op, customer, guest)
			},
		},
		{name: "clearing a customer's factors", least: access.Support, act: clearing(holder.User)},
		{name: "clearing staff's factors", least: access.Admin, act: clearing(clerk)},
		{name: "inviting staff", least: access.Admin, act: invitingStaff(guest, access.Support)},
		{name: "promoting staff", least: access.Admin, act: updating(clerk.ID, access.Admin)},
		{
			name:  "setting another's password",
			least: access.Admin,
			act: func(op *usecase.Op) error {
				return auth.SetPassword(op, clerk, "hash", 0)
			},
		},
	} {
		app.ExpectOnlyRole(c.name, c.least, holder.contract, c.act)
		expect.Refused(t, c.name+" by a visitor", app.Preview(testapp.AsVisitor(), c.act), fault.KindForbidden)
	}
}

func TestACustomerSetsOnlyTheirOwnPassword(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	reader := member(app, holder.contract, guest, auth.AccessRead)
	setting := func(op *usecase.Op) error { return auth.SetPassword(op, reader.User, "hash", 0) }

	expect.Allowed(t, "their own, even if read-only", app.Preview(reader.actor(), setting))
	expect.Refused(t, "a member's, by the holder", app.Preview(holder.actor(), setting), fault.KindForbidden)
}

func TestOnlyTheSystemAndTheDemoStartASessionWithNoPassword(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	starting := testapp.ErrorOf(func(op *usecase.Op) (auth.Ticket, error) {
		return auth.StartSession(op, holder.User, auth.Client{})
	})

	for _, actor := range []access.Actor{testapp.AsVisitor(), holder.actor(), testapp.AsStaff(access.Admin, nil)} {
		expect.Refused(t, string(actor.Kind), app.Preview(actor, starting), fault.KindForbidden)
	}
	expect.Allowed(t, "the system", app.Preview(access.Operator(), starting))
	testapp.Must(t, app.MarkDemo(t.Context()))
	expect.Allowed(t, "a visitor to the demo", app.Preview(testapp.AsVisitor(), starting))
}
