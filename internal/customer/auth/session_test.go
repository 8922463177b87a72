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

func (b *browser) reauthenticate(password string) error {
	token, err := b.session().Reauthenticate(b.app.T.Context(), b.app.App, password)
	if err == nil {
		b.token = token
	}
	return err
}

func TestASessionActsWithItsOwnRights(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	reader := member(app, holder.contract, "reader@example.com", auth.AccessRead)
	partner := member(app, holder.contract, "partner@example.com", auth.AccessFull)
	clerk := staff(app, "clerk@example.com", access.Billing)

	for _, p := range []person{holder, reader, partner} {
		expect.Equal(t, p.access, signedIn(app, p.User).session().Actor, p.actor())
	}
	expect.Equal(t, "staff", signedIn(app, clerk).session().Actor,
		access.Actor{Kind: access.Staff, UserID: clerk.ID, Name: "係員", Role: access.Billing})
}

func TestASessionIsStoredHashedAndEndsAtSignOut(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	b, elsewhere := signedIn(app, user), signedIn(app, user)
	stored := b.session().Session
	expect.Lacks(t, "the stored row", db.JSON(stored), b.token)
	for _, token := range []string{"", "made up", stored.TokenHash} {
		expect.Equal(t, "signed in by "+token, (&browser{app: app, realm: b.realm, token: token}).isSignedIn(), false)
	}

	testapp.Must(t, b.act((*auth.Session).End))

	expect.Equal(t, "signed in", b.isSignedIn(), false)
	expect.Equal(t, "signed in elsewhere", elsewhere.isSignedIn(), true)
}

func TestASessionEndsAfter30IdleMinutes(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	b := signedIn(app, owner(app).User)

	wait(app, time.Minute)
	b.session()
	wait(app, 30*time.Minute)
	expect.Equal(t, "30 minutes after its last use", b.isSignedIn(), true)
	wait(app, 30*time.Minute+time.Second)
	expect.Equal(t, "a second more", b.isSignedIn(), false)
}

func TestABusySessionEndsAfter12Hours(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	b := signedIn(app, owner(app).User)

	for range 24 {
		wait(app, 30*time.Minute)
		testapp.Must(t, b.reauthenticate(testapp.Password))
	}
	wait(app, time.Second)

	expect.Equal(t, "signed in", b.isSignedIn(), false)
}

func TestASessionThatOwesASecondFactorEndsAfter30MinutesAndNoPasswordCompletesIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	b := signedIn(app, staff(app, "clerk@example.com", access.Support))

	expect.Refused(t, "giving the password again", b.reauthenticate(testapp.Password), fault.KindForbidden)
	wait(app, 30*time.Minute)
	expect.Equal(t, "pending after 30 minutes", b.session().Pending, true)
	wait(app, time.Second)
	expect.Equal(t, "signed in a second later", b.isSignedIn(), false)
	expect.Equal(t, "sign-ins audited", app.Audited(0, "session.start"), 0)
}

func TestAProofIsFreshFor10MinutesAndANewOneRenewsTheToken(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	b := signedIn(app, owner(app).User)
	before := *b
	fresh := func() bool { return b.session().Fresh(app.Clock()) }

	wait(app, 10*time.Minute)
	expect.Equal(t, "fresh after 10 minutes", fresh(), true)
	wait(app, time.Second)
	expect.Invalid(t, "a wrong password", b.reauthenticate("a wrong guess"), "password")
	expect.Equal(t, "fresh a second later", fresh(), false)

	testapp.Must(t, b.reauthenticate(testapp.Password))

	expect.Equal(t, "fresh after the right password", fresh(), true)
	expect.Equal(t, "the old token works", before.isSignedIn(), false)
	expect.Equal(t, "audit entries", app.Audited(0, "session.start"), 2)
}

func TestGuessingThePasswordInsideASessionIsThrottled(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	b, other := signedIn(app, owner(app).User), signedIn(app, owner(app).User)
	testapp.Must(t, b.reauthenticate(testapp.Password))

	for range 8 {
		expect.Invalid(t, "a guess", b.reauthenticate("a wrong guess"), "password")
	}

	expect.Refused(t, "even the right one", b.reauthenticate(testapp.Password), fault.KindThrottled)
	expect.Allowed(t, "another user", other.reauthenticate(testapp.Password))
}

func TestASessionSwitchesOnlyBetweenItsOwnAccountsAndTakesEachOnesRights(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	parent, child, stranger := owner(app), owner(app), owner(app)
	asReader := member(app, parent.contract, child.Email, auth.AccessRead)
	b := signedIn(app, child.User)
	switchTo := func(p person) error {
		return b.act(func(s *auth.Session, op *usecase.Op) error { return s.Switch(op, p.contract.CustomerID) })
	}

	expect.Refused(t, "to a stranger's", switchTo(stranger), fault.KindNotFound)
	testapp.Must(t, switchTo(child))
	expect.Equal(t, "on their own", b.session().Actor, child.actor())
	testapp.Must(t, switchTo(parent))
	expect.Equal(t, "on the parent's", b.session().Actor, asReader.actor())

	testapp.Must(t, app.Act(parent.actor(), removing(child.Email)))
	expect.Equal(t, "once removed from it", b.session().Actor, child.actor())
}

func TestOnlyTheHolderAndStaffSpeakForTheHolder(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	partner := member(app, holder.contract, "partner@example.com", auth.AccessFull)
	speaks := func(user db.User) bool { return signedIn(app, user).session().SpeaksForHolder() }

	expect.Equal(t, "the holder", speaks(holder.User), true)
	expect.Equal(t, "staff", speaks(staff(app, "clerk@example.com", access.Support)), true)
	expect.Equal(t, "a full member", speaks(partner.User), false)
}
