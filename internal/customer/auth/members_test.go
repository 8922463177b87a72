package auth_test

import (
	"testing"
	"time"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

const guest = "guest@example.com"

func inviting(email, access string) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return auth.Invite(op, email, access) }
}

func removing(email string) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return auth.RemoveMember(op, email) }
}

func accepting(token string) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return auth.Accept(op, token, "the guest's hash") }
}

// invited returns the token of a new invitation.
func invited(app *testapp.App, by person, email, access string) string {
	app.T.Helper()
	testapp.Must(app.T, app.Act(by.actor(), inviting(email, access)))
	return mailedToken(app, email, "/activate/")
}

func TestAnInvitationGivesTheAccessThatItNamesAndWorksOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	token := invited(app, holder, guest, auth.AccessRead)
	expect.List(t, "members before", membersOf(app, holder.contract), holder.Email+" owner")

	testapp.Must(t, asVisitor(app, accepting(token)))

	expect.List(t, "members", membersOf(app, holder.contract), holder.Email+" owner", guest+" read")
	expect.Refused(t, "a second time", asVisitor(app, accepting(token)), fault.KindNotFound)
	expect.Contains(t, "the holder's inbox", app.InboxOf(holder.contract), "Someone was invited", guest)
	expect.Equal(t, "invitations audited", app.Audited(holder.contract.CustomerID, "member.invite"), 1)
	expect.Equal(t, "joinings audited", app.Audited(holder.contract.CustomerID, "member.join"), 1)
}

func TestAnInvitationWorksForSevenDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	token := invited(app, owner(app), guest, auth.AccessFull)

	wait(app, 7*24*time.Hour-time.Second)
	expect.Allowed(t, "in its last second", app.Preview(testapp.AsVisitor(), accepting(token)))
	wait(app, time.Second)
	expect.Refused(t, "after it", asVisitor(app, accepting(token)), fault.KindNotFound)
}

func TestAnInvitationEndsWhenItIsReplacedOrTakenBack(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	full := invited(app, holder, guest, auth.AccessFull)

	readOnly := invited(app, holder, guest, auth.AccessRead)
	expect.Refused(t, "the replaced one", asVisitor(app, accepting(full)), fault.KindNotFound)

	testapp.Must(t, app.Act(holder.actor(), removing(guest)))
	expect.Refused(t, "the one taken back", asVisitor(app, accepting(readOnly)), fault.KindNotFound)
}

func TestAnInvitationNeverChangesAnExistingPassword(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder, neighbour := owner(app), owner(app)

	testapp.Must(t, asVisitor(app, accepting(invited(app, holder, neighbour.Email, auth.AccessFull))))

	expect.Equal(t, "their sign-in", storedUser(app, neighbour.ID), neighbour.User)
	expect.List(t, "their own account", membersOf(app, neighbour.contract), neighbour.Email+" owner")
}

func TestNobodyIsInvitedAsOwnerOrTwice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	partner := member(app, c, "partner@example.com", auth.AccessFull)
	try := func(email, access string) error { return app.Act(partner.actor(), inviting(email, access)) }

	expect.Invalid(t, "as owner", try(guest, auth.AccessOwner), "access")
	expect.Invalid(t, "the holder's address", try(app.CustomerOf(c).Email, auth.AccessRead), "email")
	expect.Invalid(t, "a member's address", try(partner.Email, auth.AccessRead), "email")
	expect.Allowed(t, "someone new", try(guest, auth.AccessRead))
}

func TestAReadOnlyMemberCannotInviteOrRemove(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	reader := member(app, holder.contract, "reader@example.com", auth.AccessRead)

	for name, act := range map[string]func(*usecase.Op) error{
		"inviting": inviting(guest, auth.AccessFull),
		"removing": removing(reader.Email),
	} {
		expect.Refused(t, name, app.Act(reader.actor(), act), fault.KindForbidden)
		expect.Refused(t, name+" by a visitor", asVisitor(app, act), fault.KindNotFound)
	}
}

func TestARemovedMemberIsSignedOutAndTheHolderCannotBeRemoved(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder, neighbour := owner(app), owner(app)
	partner := member(app, holder.contract, "partner@example.com", auth.AccessFull)
	b := signedIn(app, member(app, holder.contract, guest, auth.AccessRead).User)

	expect.Refused(t, "removing the holder", app.Act(partner.actor(), removing(holder.Email)), fault.KindConflict)
	testapp.Must(t, app.Act(neighbour.actor(), removing(partner.Email)))
	testapp.Must(t, app.Act(holder.actor(), removing(guest)))

	expect.List(t, "members", membersOf(app, holder.contract), holder.Email+" owner", partner.Email+" full")
	expect.Equal(t, "the removed member is signed in", b.isSignedIn(), false)
	expect.Equal(t, "audit entries", app.Audited(holder.contract.CustomerID, "member.remove"), 1)
}

func TestACustomerWithNoEmailAddressCannotBeInvited(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	err := app.Try(0, func(op *usecase.Op) error { return auth.InviteOwner(op, db.Customer{ID: 1}) })

	expect.Refused(t, "inviting", err, fault.KindConflict)
}
