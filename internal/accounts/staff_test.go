package accounts_test

import (
	"testing"
	"time"

	"mypage/internal/accounts"
	"mypage/internal/core"
	"mypage/internal/fault"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func invitingStaff(email string, role core.Role) func(*core.Op) error {
	return func(op *core.Op) error { return accounts.InviteStaff(op, email, "新人", role) }
}

func updating(id int64, role core.Role, disabled bool) func(*core.Op) error {
	return func(op *core.Op) error { return accounts.UpdateStaff(op, id, "改名", role, disabled) }
}

func TestOnlyAnAdministratorManagesStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, clerk := app.AddSite(testapp.Site{}), staff(app, "clerk@example.com", core.Support)

	app.ExpectOnlyRole("inviting", core.Admin, c, invitingStaff(guest, core.Support))
	app.ExpectOnlyRole("promoting", core.Admin, c, updating(clerk.ID, core.Admin, false))
	app.ExpectOnlyRole("clearing their factors", core.Admin, c, clearing(clerk))
}

func TestNewStaffSetTheirOwnPasswordWithinSevenDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Do(0, invitingStaff("Guest@Example.com", core.Billing))
	token := mailedToken(app, guest, "/staff/reset/")

	wait(app, 7*24*time.Hour-time.Second)
	expect.Allowed(t, "in its last second", app.Preview(testapp.AsVisitor(), resetting(token)))
	wait(app, time.Second)
	expect.Refused(t, "after it", asVisitor(app, resetting(token)), fault.KindNotFound)
	expect.Equal(t, "audit entries", app.Audited(0, "staff.add"), 1)
}

func TestStaffHaveOneAccountAndOneOfTheThreeRoles(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	clerk, customer := staff(app, "clerk@example.com", core.Support), owner(app)

	expect.Invalid(t, "the same address", app.Try(0, invitingStaff("CLERK@example.com", core.Admin)), "email")
	expect.Invalid(t, "a new one with no such role", app.Try(0, invitingStaff(guest, "boss")), "role")
	expect.Invalid(t, "a change to no such role", app.Try(0, updating(clerk.ID, "boss", false)), "role")
	expect.Refused(t, "promoting a customer", app.Try(0, updating(customer.ID, core.Admin, false)), fault.KindNotFound)
}

func TestAnAdministratorCannotDemoteOrDisableThemselves(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	self, colleague := staff(app, "self@example.com", core.Admin), staff(app, "colleague@example.com", core.Admin)
	actor := core.Actor{Kind: core.Staff, UserID: self.ID, Role: core.Admin}

	expect.Invalid(t, "demoting", app.Act(actor, updating(self.ID, core.Billing, false)), "role")
	expect.Invalid(t, "disabling", app.Act(actor, updating(self.ID, core.Admin, true)), "role")
	expect.Allowed(t, "renaming", app.Act(actor, updating(self.ID, core.Admin, false)))
	expect.Allowed(t, "demoting a colleague", app.Act(actor, updating(colleague.ID, core.Billing, false)))
}

func TestANewRoleHoldsAtOnceInOpenSessions(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	clerk := staff(app, "clerk@example.com", core.Admin)
	b := signedIn(app, clerk)

	app.Do(0, updating(clerk.ID, core.Support, false))

	expect.Equal(t, "actor", b.session().Actor,
		core.Actor{Kind: core.Staff, UserID: clerk.ID, Name: "改名", Role: core.Support})
	expect.Equal(t, "audit entries", app.Audited(0, "staff.change"), 1)
}

func TestDisablingStaffEndsTheirSessionsAndLinksForGood(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	clerk := staff(app, "clerk@example.com", core.Support)
	b := signedIn(app, clerk)
	requestReset(app, accounts.Staff, clerk.Email)

	app.Do(0, updating(clerk.ID, core.Support, true))
	app.Do(0, updating(clerk.ID, core.Support, false))

	link := mailedToken(app, clerk.Email, "/staff/reset/")
	expect.Equal(t, "the old session works", b.isSignedIn(), false)
	expect.Refused(t, "the old link", asVisitor(app, resetting(link)), fault.KindNotFound)
	expect.Allowed(t, "signing in once enabled again", trySignIn(app, from("office"), clerk))
}

func TestADisabledUsersSessionDoesNotResume(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	clerk := staff(app, "clerk@example.com", core.Support)
	app.Do(0, updating(clerk.ID, core.Support, true))

	// As when the password was checked a moment before they were disabled.
	ticket := testapp.MustCall(app, core.Operator(), func(op *core.Op) (accounts.Ticket, error) {
		return accounts.StartSession(op, clerk, from("office"), false)
	})

	expect.Equal(t, "signed in", (&browser{app: app, realm: accounts.Staff, token: ticket.Session}).isSignedIn(), false)
}
