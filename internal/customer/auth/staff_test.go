package auth_test

import (
	"testing"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func invitingStaff(email string, role access.Role) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return auth.InviteStaff(op, email, "新人", role) }
}

func updating(id int64, role access.Role) func(*usecase.Op) error {
	to := auth.StaffChange{Name: "改名", Role: role}
	return func(op *usecase.Op) error { return auth.UpdateStaff(op, id, to) }
}

func disabling(id int64, role access.Role) func(*usecase.Op) error {
	to := auth.StaffChange{Name: "改名", Role: role, Disabled: true}
	return func(op *usecase.Op) error { return auth.UpdateStaff(op, id, to) }
}

func TestOnlyAnAdministratorManagesStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, clerk := app.AddSite(testapp.Site{}), staff(app, "clerk@example.com", access.Support)

	app.ExpectOnlyRole("inviting", access.Admin, c, invitingStaff(guest, access.Support))
	app.ExpectOnlyRole("promoting", access.Admin, c, updating(clerk.ID, access.Admin))
	app.ExpectOnlyRole("clearing their factors", access.Admin, c, clearing(clerk))
}

func TestNewStaffSetTheirOwnPasswordWithinSevenDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Do(0, invitingStaff("Guest@Example.com", access.Billing))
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
	clerk, customer := staff(app, "clerk@example.com", access.Support), owner(app)

	expect.Invalid(t, "the same address", app.Try(0, invitingStaff("CLERK@example.com", access.Admin)), "email")
	expect.Invalid(t, "a new one with no such role", app.Try(0, invitingStaff(guest, "boss")), "role")
	expect.Invalid(t, "a change to no such role", app.Try(0, updating(clerk.ID, "boss")), "role")
	expect.Refused(t, "promoting a customer",
		app.Try(0, updating(customer.ID, access.Admin)), fault.KindNotFound)
}

func TestAnAdministratorCannotDemoteOrDisableThemselves(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	self, colleague := staff(app, "self@example.com", access.Admin), staff(app, "colleague@example.com", access.Admin)
	actor := access.Actor{Kind: access.Staff, UserID: self.ID, Role: access.Admin}

	expect.Invalid(t, "demoting", app.Act(actor, updating(self.ID, access.Billing)), "role")
	expect.Invalid(t, "disabling", app.Act(actor, disabling(self.ID, access.Admin)), "role")
	expect.Allowed(t, "renaming", app.Act(actor, updating(self.ID, access.Admin)))
	expect.Allowed(t, "demoting a colleague", app.Act(actor, updating(colleague.ID, access.Billing)))
}

func TestANewRoleHoldsAtOnceInOpenSessions(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	clerk := staff(app, "clerk@example.com", access.Admin)
	b := signedIn(app, clerk)

	app.Do(0, updating(clerk.ID, access.Support))

	expect.Equal(t, "actor", b.session().Actor,
		access.Actor{Kind: access.Staff, UserID: clerk.ID, Name: "改名", Role: access.Support})
	expect.Equal(t, "audit entries", app.Audited(0, "staff.change"), 1)
}

func TestDisablingStaffEndsTheirSessionsAndLinksForGood(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	clerk := staff(app, "clerk@example.com", access.Support)
	b := signedIn(app, clerk)
	requestReset(app, auth.Staff, clerk.Email)

	app.Do(0, disabling(clerk.ID, access.Support))
	app.Do(0, updating(clerk.ID, access.Support))

	link := mailedToken(app, clerk.Email, "/staff/reset/")
	expect.Equal(t, "the old session works", b.isSignedIn(), false)
	expect.Refused(t, "the old link", asVisitor(app, resetting(link)), fault.KindNotFound)
	expect.Allowed(t, "signing in once enabled again", trySignIn(app, from("office"), clerk))
}

func TestADisabledUsersSessionDoesNotResume(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	clerk := staff(app, "clerk@example.com", access.Support)
	app.Do(0, disabling(clerk.ID, access.Support))

	// As when the password was checked a moment before they were disabled.
	ticket := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (auth.Ticket, error) {
		return auth.StartSession(op, clerk, from("office"))
	})

	expect.Equal(t, "signed in", (&browser{app: app, realm: auth.Staff, token: ticket.Session}).isSignedIn(), false)
}
