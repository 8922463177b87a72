package auth_test

import (
	"fmt"
	"strings"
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

// guess gives a wrong password several times, and wants each to be heard rather than throttled.
func guess(app *testapp.App, client auth.Client, user db.User, times int) {
	app.T.Helper()
	for n := range times {
		_, err := signInFrom(app, client, user, "a wrong guess")
		expect.Refused(app.T, fmt.Sprint("guess ", n+1, " from ", client.Address), err, fault.KindInvalid)
	}
}

func trySignIn(app *testapp.App, client auth.Client, user db.User) error {
	_, err := signInFrom(app, client, user, testapp.Password)
	return err
}

func from(address string) auth.Client { return auth.Client{Address: address} }

func TestSigningInGivesOneAnswerForAWrongPasswordAnUnknownAddressAndADisabledAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	known, disabled := staff(app, "known@example.com", access.Support), staff(app, "left@example.com", access.Support)
	app.Do(0, func(op *usecase.Op) error {
		return auth.UpdateStaff(op, disabled.ID, auth.StaffChange{Name: "係員", Role: access.Support, Disabled: true})
	})
	unknown := db.User{Realm: known.Realm, Email: "unknown@example.com"}

	_, wrong := signInFrom(app, from("home"), known, "a wrong guess")

	expect.Refused(t, "a wrong password", wrong, fault.KindInvalid)
	expect.Equal(t, "an unknown address", trySignIn(app, from("home"), unknown), wrong)
	expect.Equal(t, "a disabled account", trySignIn(app, from("home"), disabled), wrong)
}

func TestAnAddressSignsInHoweverItIsTypedAndIsAudited(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	user.Email = " " + strings.ToUpper(user.Email)

	s := signedIn(app, user).session()

	expect.Equal(t, "user", s.UserID, user.ID)
	expect.Equal(t, "pending", s.Pending, false)
	expect.Equal(t, "audit entries", app.Audited(0, "session.start"), 1)
}

func TestCustomersAndStaffSignInApart(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	customer, clerk := owner(app).User, staff(app, "clerk@example.com", access.Admin)
	atConsole, atPortal := signedIn(app, customer), signedIn(app, clerk)

	atConsole.realm, atPortal.realm = auth.Staff, auth.Customers
	customer.Realm = string(auth.Staff)

	expect.Equal(t, "a customer's session at the console", atConsole.isSignedIn(), false)
	expect.Equal(t, "a staff session at the portal", atPortal.isSignedIn(), false)
	expect.Refused(t, "a customer's password at the console", trySignIn(app, from("home"), customer), fault.KindInvalid)
	expect.List(t, "first pages", []string{auth.Customers.Home(), auth.Staff.Home()}, "/", "/staff")
}

func TestFiveFailuresStopOneAddressAtOneAccountFor15Minutes(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user, other := owner(app).User, owner(app).User

	guess(app, from("cafe"), user, 5)

	expect.Refused(t, "even the right password", trySignIn(app, from("cafe"), user), fault.KindThrottled)
	expect.Allowed(t, "from elsewhere", trySignIn(app, from("home"), user))
	expect.Allowed(t, "another account", trySignIn(app, from("cafe"), other))
	wait(app, 15*time.Minute-time.Second)
	expect.Refused(t, "a second early", trySignIn(app, from("cafe"), user), fault.KindThrottled)
	wait(app, time.Second)
	expect.Allowed(t, "after 15 minutes", trySignIn(app, from("cafe"), user))
}

func TestASignInThatSucceedsIsNotCountedAndClearsNoFailure(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	guess(app, from("cafe"), user, 4)

	for range 3 {
		expect.Allowed(t, "signing in", trySignIn(app, from("cafe"), user))
	}

	guess(app, from("cafe"), user, 1)
	expect.Refused(t, "after a fifth failure", trySignIn(app, from("cafe"), user), fault.KindThrottled)
}

func TestFiftyFailuresStopAnAddress(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for range 10 {
		guess(app, from("cafe"), owner(app).User, 5)
	}

	expect.Refused(t, "at another account", trySignIn(app, from("cafe"), owner(app).User), fault.KindThrottled)
}

func TestFiftyFailuresStopAnAccountButNotABrowserThatHasSignedInToIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user, other := owner(app).User, owner(app).User
	own, err := signInFrom(app, from("home"), user, testapp.Password)
	testapp.Must(t, err)
	others, err := signInFrom(app, from("home"), other, testapp.Password)
	testapp.Must(t, err)

	for n := range 10 {
		stranger := from(fmt.Sprint("cafe ", n))
		guess(app, stranger, user, 5)
		expect.Refused(t, "a refused attempt, which counts no further",
			trySignIn(app, stranger, user), fault.KindThrottled)
	}

	known := auth.Client{Address: "home", Device: own.Device}
	expect.Refused(t, "a new browser", trySignIn(app, from("home"), user), fault.KindThrottled)
	expect.Refused(t, "another account's mark", trySignIn(app, auth.Client{Device: others.Device}, user),
		fault.KindThrottled)
	expect.Allowed(t, "the known browser", trySignIn(app, known, user))
	guess(app, known, user, 10)
	expect.Refused(t, "the known browser after its own 10", trySignIn(app, known, user), fault.KindThrottled)
}
