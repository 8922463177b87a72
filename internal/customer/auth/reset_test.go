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
	"mypage/store/db"
)

const newPassword = "owls watch over shiretoko"

func requestReset(app *testapp.App, realm auth.Realm, email string) {
	app.T.Helper()
	testapp.Must(app.T, asVisitor(app, func(op *usecase.Op) error { return auth.RequestReset(op, realm, email) }))
}

// resetLink asks for a reset, and returns the token that is mailed.
func resetLink(app *testapp.App, user db.User) string {
	app.T.Helper()
	requestReset(app, auth.Customers, user.Email)
	return mailedToken(app, user.Email, "/reset/")
}

func resetting(token string) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return auth.Reset(op, token, cheapHash(newPassword)) }
}

func TestAResetChangesThePasswordAndEndsEverySessionAndLink(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	b, neighbour := signedIn(app, user), signedIn(app, owner(app).User)
	earlier, token := resetLink(app, user), resetLink(app, user)

	testapp.Must(t, asVisitor(app, resetting(token)))

	_, err := signInFrom(app, from("home"), user, newPassword)
	expect.Allowed(t, "the new password", err)
	expect.Refused(t, "the old password", trySignIn(app, from("home"), user), fault.KindInvalid)
	expect.Equal(t, "still signed in", b.isSignedIn(), false)
	expect.Equal(t, "someone else is still signed in", neighbour.isSignedIn(), true)
	expect.Refused(t, "the link again", asVisitor(app, resetting(token)), fault.KindNotFound)
	expect.Refused(t, "an earlier link", asVisitor(app, resetting(earlier)), fault.KindNotFound)
	expect.Contains(t, "mail", allMail(app, user.Email), "パスワードを変更しました")
	expect.Equal(t, "audit entries", app.Audited(0, "session.password"), 1)
}

func TestChangingThePasswordKeepsOnlyTheSessionThatDidIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	here, elsewhere := signedIn(app, user), signedIn(app, user)

	testapp.Must(t, here.act(func(s *auth.Session, op *usecase.Op) error {
		return auth.SetPassword(op, s.User, cheapHash(newPassword), s.ID)
	}))

	expect.List(t, "signed in here and elsewhere", []bool{here.isSignedIn(), elsewhere.isSignedIn()}, true, false)
}

func TestAResetLinkIsStoredHashedAndWorksForAnHour(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	token := resetLink(app, owner(app).User)

	wait(app, time.Hour-time.Second)
	stored, err := auth.Link(app.Op(), token, auth.PurposeReset)
	expect.Allowed(t, "in its last second", err)
	expect.Lacks(t, "the stored row", db.JSON(stored), token)
	wait(app, time.Second)
	expect.Refused(t, "after it", asVisitor(app, resetting(token)), fault.KindNotFound)
}

func TestALinkServesOnlyItsOwnPurpose(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	reset, email := resetLink(app, holder.User), emailLink(app, holder.actor(), newAddress)
	invitation := invited(app, holder, guest, auth.AccessRead)

	const spent = "used or has expired"
	expect.Refused(t, "a new address's, to reset", asVisitor(app, resetting(email)), fault.KindNotFound, spent)
	expect.Refused(t, "an invitation, to change the address", asVisitor(app, confirming(invitation)),
		fault.KindNotFound, spent)
	expect.Refused(t, "a reset's, to join", asVisitor(app, accepting(reset)), fault.KindNotFound, spent)
}

func TestAResetForAnUnknownOrDisabledAddressSendsNothingAndSaysNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	left := staff(app, "left@example.com", access.Support)
	app.Do(0, func(op *usecase.Op) error {
		return auth.UpdateStaff(op, left.ID, auth.StaffChange{Name: "係員", Role: access.Support, Disabled: true})
	})
	customer := app.CustomerOf(app.AddSite(testapp.Site{}))

	requestReset(app, auth.Customers, "unknown@example.com")
	requestReset(app, auth.Staff, left.Email)
	requestReset(app, auth.Staff, customer.Email)

	waiting, err := app.Op().Q.NewestMail(t.Context())
	testapp.Must(t, err)
	expect.Equal(t, "mail", len(waiting), 0)
}

func TestACustomerWhoNeverSignedInIsInvitedInstead(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	activated, c := owner(app), app.AddSite(testapp.Site{})
	member(app, c, guest, auth.AccessFull)
	email := app.CustomerOf(c).Email

	requestReset(app, auth.Customers, email)
	requestReset(app, auth.Customers, activated.Email)

	expect.Contains(t, "mail", allMail(app, email), "/activate/")
	expect.Lacks(t, "mail", allMail(app, email), "/reset/")
	expect.Lacks(t, "mail to one who has a sign-in", allMail(app, activated.Email), "/activate/")
}
