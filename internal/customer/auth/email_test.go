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

const newAddress = "new@example.com"

func changingEmail(to string) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return auth.RequestEmailChange(op, to) }
}

func confirming(token string) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return auth.ConfirmEmail(op, token) }
}

// emailLink asks for a change, and returns the token that is mailed.
func emailLink(app *testapp.App, actor access.Actor, to string) string {
	app.T.Helper()
	testapp.Must(app.T, app.Act(actor, changingEmail(to)))
	return mailedToken(app, to, "/confirm-email/")
}

func TestAMemberCannotChangeTheOwnersEmailAddress(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder, notActivated := owner(app), app.AddSite(testapp.Site{})
	for _, p := range []person{
		member(app, holder.contract, "partner@example.com", auth.AccessFull),
		member(app, holder.contract, "reader@example.com", auth.AccessRead),
		member(app, notActivated, "child@example.com", auth.AccessFull),
	} {
		expect.Refused(t, p.Email, app.Act(p.actor(), changingEmail(newAddress)), fault.KindForbidden)
	}
	visitor := access.Actor{Kind: access.Visitor, CustomerID: holder.contract.CustomerID}
	expect.Refused(t, "a visitor", app.Act(visitor, changingEmail(newAddress)), fault.KindNotFound)
	expect.Equal(t, "mail to the new address", len(app.MailTo(newAddress)), 0)
}

func TestAnAddressChangesOnlyOnceTheNewOneIsConfirmedAndTheOldOneIsWarned(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	expect.Invalid(t, "the present address", app.Act(holder.actor(), changingEmail(holder.Email)), "email")

	token := emailLink(app, holder.actor(), newAddress)
	expect.Equal(t, "address before", app.CustomerOf(holder.contract).Email, holder.Email)
	expect.Contains(t, "mail to the old address", allMail(app, holder.Email), "変更を受け付けました")
	expect.Lacks(t, "mail to the old address", allMail(app, holder.Email), token)

	testapp.Must(t, asVisitor(app, confirming(token)))
	expect.Equal(t, "address", app.CustomerOf(holder.contract).Email, newAddress)
	expect.List(t, "members", membersOf(app, holder.contract), newAddress+" owner")
	expect.Contains(t, "mail to the old address", allMail(app, holder.Email), "メールアドレスを変更しました")
	expect.Equal(t, "audit entries", app.Audited(holder.contract.CustomerID, "customer.email"), 2)
	expect.Refused(t, "a second time", asVisitor(app, confirming(token)), fault.KindNotFound)
}

func TestALinkToANewAddressWorksForAnHour(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	token := emailLink(app, owner(app).actor(), newAddress)

	wait(app, time.Hour-time.Second)
	expect.Allowed(t, "in its last second", app.Preview(testapp.AsVisitor(), confirming(token)))
	wait(app, time.Second)
	expect.Refused(t, "after it", asVisitor(app, confirming(token)), fault.KindNotFound)
}

func TestAChangeOfAddressEndsTheLinksThatWentToTheOldOne(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	reset, otherChange := resetLink(app, holder.User), emailLink(app, holder.actor(), "other@example.com")

	testapp.Must(t, asVisitor(app, confirming(emailLink(app, holder.actor(), newAddress))))

	expect.Refused(t, "a reset", asVisitor(app, resetting(reset)), fault.KindNotFound)
	expect.Refused(t, "another change", asVisitor(app, confirming(otherChange)), fault.KindNotFound)
}

func TestStaffMendTheAddressOfACustomerWhoNeverSignedInAndTheOldInvitationEnds(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	mistyped := app.CustomerOf(c)
	app.Do(0, func(op *usecase.Op) error { return auth.InviteOwner(op, mistyped) })
	oldInvitation := mailedToken(app, mistyped.Email, "/activate/")

	testapp.Must(t, asVisitor(app, confirming(emailLink(app, testapp.AsStaff(access.Support, c), newAddress))))

	expect.Refused(t, "the old invitation", asVisitor(app, accepting(oldInvitation)), fault.KindNotFound)
	testapp.Must(t, asVisitor(app, accepting(mailedToken(app, newAddress, "/activate/"))))
	expect.List(t, "members", membersOf(app, c), newAddress+" owner")
}

func TestAnAddressThatHasASignInTakesTheAccountOver(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder, heir := owner(app), owner(app)
	b := signedIn(app, holder.User)

	testapp.Must(t, asVisitor(app, confirming(emailLink(app, holder.actor(), heir.Email))))

	expect.List(t, "members", membersOf(app, holder.contract), heir.Email+" owner")
	expect.Equal(t, "the other sign-in", storedUser(app, heir.ID), heir.User)
	expect.Equal(t, "the former holder is signed in", b.isSignedIn(), false)
}

func TestAFormerHoldersUnusedLinkCannotTakeTheAccountBack(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder, heir := owner(app), owner(app)
	unused := emailLink(app, holder.actor(), newAddress)
	testapp.Must(t, asVisitor(app, confirming(emailLink(app, holder.actor(), heir.Email))))

	expect.Refused(t, "confirming", asVisitor(app, confirming(unused)), fault.KindNotFound)
	expect.Equal(t, "the new holder's sign-in", storedUser(app, heir.ID), heir.User)
}

func TestALinkSentBeforeTheAccountHadASignInCannotRenameThatSignIn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	mistyped := emailLink(app, testapp.AsStaff(access.Support, c), "mistyped@example.com")
	holder := member(app, c, app.CustomerOf(c).Email, auth.AccessOwner)

	expect.Refused(t, "confirming", asVisitor(app, confirming(mistyped)), fault.KindNotFound)
	expect.Equal(t, "the holder's sign-in", storedUser(app, holder.ID), holder.User)
}

func TestSupportMayAskForAHolderWhoHasASignIn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)

	token := emailLink(app, testapp.AsStaff(access.Support, holder.contract), newAddress)
	testapp.Must(t, asVisitor(app, confirming(token)))

	expect.List(t, "members", membersOf(app, holder.contract), newAddress+" owner")
}
