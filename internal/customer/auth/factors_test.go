package auth_test

import (
	"strings"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// An authenticator is the app on the user's phone, with the recovery codes that came with it.
type authenticator struct {
	app      *testapp.App
	key      string
	recovery []string
}

// code is what it shows when its clock is off by so much.
func (a authenticator) code(drift time.Duration) string {
	a.app.T.Helper()
	code, err := totp.GenerateCode(a.key, a.app.Clock().Add(drift))
	testapp.Must(a.app.T, err)
	return code
}

func (b *browser) tryEnrol(drift time.Duration) (authenticator, error) {
	b.app.T.Helper()
	key, err := b.session().NewTOTP(b.app.App)
	testapp.Must(b.app.T, err)
	phone := authenticator{app: b.app, key: key.Secret()}
	err = b.act(func(s *auth.Session, op *usecase.Op) error {
		enrolment, err := s.EnrolTOTP(op, phone.code(drift))
		if err == nil {
			b.token, phone.recovery = enrolment.Token, enrolment.Recovery
		}
		return err
	})
	return phone, err
}

func (b *browser) enrol() authenticator {
	b.app.T.Helper()
	phone, err := b.tryEnrol(0)
	testapp.Must(b.app.T, err)
	return phone
}

func (b *browser) giveCode(code string) error {
	token, err := b.session().GiveCode(b.app.T.Context(), b.app.App, code)
	if err == nil {
		b.token = token
	}
	return err
}

func (b *browser) factors(kind string) []db.Factor {
	b.app.T.Helper()
	factors, err := b.session().Factors(b.app.Op(), kind)
	testapp.Must(b.app.T, err)
	return factors
}

func (b *browser) removeFactor(factor db.Factor) error {
	return b.act(func(s *auth.Session, op *usecase.Op) error { return s.RemoveFactor(op, factor.ID) })
}

func clearing(user db.User) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return auth.ClearFactors(op, user, "免許証で確認") }
}

func TestASecondFactorIsRequiredOfStaffAndOfCustomersOnlyBySetting(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	customer, clerk := owner(app).User, staff(app, "clerk@example.com", access.Support)
	owed := func() []bool {
		return []bool{signedIn(app, customer).session().Pending, signedIn(app, clerk).session().Pending}
	}

	expect.List(t, "by default", owed(), false, true)
	app.Settings.Policy.CustomerSecondFactor = true
	expect.List(t, "with the setting", owed(), true, true)
	app.Demo = true
	expect.List(t, "in the demo", owed(), false, false)
}

func TestEnrollingEndsOtherSessionsAndWarnsTheUser(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	b, elsewhere := signedIn(app, holder.User), signedIn(app, holder.User)
	_, wrong := b.tryEnrol(time.Hour)
	expect.Invalid(t, "with a wrong code", wrong, "code")

	phone := b.enrol()

	expect.Equal(t, "recovery codes", len(phone.recovery), 8)
	expect.List(t, "signed in here and elsewhere", []bool{b.isSignedIn(), elsewhere.isSignedIn()}, true, false)
	expect.Lacks(t, "the stored factor", db.JSON(b.factors(auth.FactorTOTP)), phone.key)
	expect.Contains(t, "mail", allMail(app, holder.Email), "2段階認証の方法を追加しました")
	expect.Equal(t, "audit entries", app.Audited(holder.contract.CustomerID, "session.factor"), 1)
	expect.Equal(t, "the next sign-in owes it", signedIn(app, holder.User).session().Pending, true)
}

func TestACodeWorksOnceAndWithinOneStepOfTheClock(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	phone := signedIn(app, user).enrol()
	b := signedIn(app, user)
	used := phone.code(0)
	wait(app, 5*time.Second)
	expect.Invalid(t, "the code that enrolled it", b.giveCode(used), "code")
	wait(app, 5*time.Minute)

	expect.Invalid(t, "a minute slow", b.giveCode(phone.code(-time.Minute)), "code")
	expect.Invalid(t, "a minute fast", b.giveCode(phone.code(time.Minute)), "code")
	expect.Equal(t, "pending after those", b.session().Pending, true)
	for _, drift := range []time.Duration{-30 * time.Second, 0, 30 * time.Second} {
		b = signedIn(app, user)
		expect.Allowed(t, "off by "+drift.String(), b.giveCode(phone.code(drift)))
		expect.Equal(t, "pending", b.session().Pending, false)
		expect.Invalid(t, "the same again", signedIn(app, user).giveCode(phone.code(drift)), "code")
	}
}

func TestARecoveryCodeWorksOnceHoweverItIsTypedAndOnlyForItsUser(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user, other := owner(app).User, owner(app).User
	codes := signedIn(app, user).enrol().recovery
	signedIn(app, other).enrol()
	typed := strings.ToLower(strings.ReplaceAll(codes[0], "-", "　"))

	expect.Invalid(t, "for another user", signedIn(app, other).giveCode(codes[0]), "code")
	expect.Allowed(t, "in lower case with spaces", signedIn(app, user).giveCode(typed))
	expect.Invalid(t, "again", signedIn(app, user).giveCode(codes[0]), "code")
	expect.Allowed(t, "another of them", signedIn(app, user).giveCode(codes[7]))
	expect.Contains(t, "mail", allMail(app, user.Email), "回復コードが使われました")
}

func TestNewRecoveryCodesReplaceTheOld(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	b := signedIn(app, user)
	old := b.enrol().recovery
	s := b.session()

	renewed := testapp.MustCall(app, s.Actor, s.NewRecoveryCodes)

	expect.Invalid(t, "an old code", signedIn(app, user).giveCode(old[0]), "code")
	expect.Allowed(t, "a new code", signedIn(app, user).giveCode(renewed[0]))
}

func TestGuessingCodesIsThrottled(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	codes := signedIn(app, user).enrol().recovery
	testapp.Must(t, signedIn(app, user).giveCode(codes[0]))

	for range 8 {
		expect.Invalid(t, "a guess, each in a new session", signedIn(app, user).giveCode("guess"), "code")
	}

	expect.Refused(t, "even a right code", signedIn(app, user).giveCode(codes[1]), fault.KindThrottled)
}

func TestThePasswordAloneCannotReplaceOrRemoveASecondFactor(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	signedIn(app, user).enrol()
	pending := signedIn(app, user)

	_, enrolling := pending.tryEnrol(0)
	s := pending.session()
	_, renewing := testapp.Call(app, s.Actor, s.NewRecoveryCodes)

	expect.Refused(t, "enrolling", enrolling, fault.KindForbidden)
	expect.Refused(t, "making recovery codes", renewing, fault.KindForbidden)
	expect.Refused(t, "removing", pending.removeFactor(pending.factors(auth.FactorTOTP)[0]), fault.KindForbidden)
}

func TestAResetStillLeavesTheSecondFactorOwed(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	signedIn(app, user).enrol()

	testapp.Must(t, asVisitor(app, resetting(resetLink(app, user))))

	ticket, err := signInFrom(app, from("home"), user, newPassword)
	testapp.Must(t, err)
	b := &browser{app: app, realm: auth.Customers, token: ticket.Session}
	expect.Equal(t, "pending", b.session().Pending, true)
}

func TestANewAuthenticatorNeedsAFreshProofAndReplacesTheOld(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	b := signedIn(app, user)
	old := b.enrol()
	wait(app, 11*time.Minute)

	_, stale := b.tryEnrol(0)
	expect.Refused(t, "without a fresh proof", stale, fault.KindForbidden)
	testapp.Must(t, b.reauthenticate(testapp.Password))
	phone := b.enrol()

	expect.Equal(t, "new recovery codes", len(phone.recovery), 0)
	expect.Invalid(t, "the old phone", signedIn(app, user).giveCode(old.code(0)), "code")
	expect.Allowed(t, "an old recovery code", signedIn(app, user).giveCode(old.recovery[0]))
}

func TestACustomerMayRemoveTheirLastFactorWhichTakesTheRecoveryCodesWithIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	b, neighbour := signedIn(app, user), signedIn(app, owner(app).User)
	b.enrol()
	factor := b.factors(auth.FactorTOTP)[0]

	testapp.Must(t, neighbour.removeFactor(factor))
	expect.Equal(t, "factors after someone else tried", len(b.factors(auth.FactorTOTP)), 1)
	testapp.Must(t, b.removeFactor(factor))

	expect.Equal(t, "recovery codes", len(b.factors(auth.FactorRecovery)), 0)
	expect.Equal(t, "the next sign-in owes a factor", signedIn(app, user).session().Pending, false)
	expect.Contains(t, "mail", allMail(app, user.Email), "2段階認証の方法を削除しました")
}

func TestStaffEnrolAtTheirFirstSignInAndCannotRemoveTheirLastFactor(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	b := signedIn(app, staff(app, "clerk@example.com", access.Support))
	wait(app, 20*time.Minute) // finding an app takes longer than a proof stays fresh

	b.enrol()

	expect.Equal(t, "pending", b.session().Pending, false)
	expect.Refused(t, "removing it", b.removeFactor(b.factors(auth.FactorTOTP)[0]), fault.KindConflict)
}

func TestSupportClearsACustomersLostFactorsOnTheRecord(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	b := signedIn(app, holder.User)
	b.enrol()
	app.ExpectOnlyRole("clearing", access.Support, holder.contract, clearing(holder.User))

	testapp.Must(t, app.Act(testapp.AsStaff(access.Support, holder.contract), clearing(holder.User)))

	notes, err := app.Op().Q.Notes(t.Context(), holder.contract.CustomerID)
	testapp.Must(t, err)
	expect.Contains(t, "notes", db.JSON(notes), "免許証で確認")
	expect.Equal(t, "still signed in", b.isSignedIn(), false)
	expect.Equal(t, "the next sign-in owes a factor", signedIn(app, holder.User).session().Pending, false)
	expect.Contains(t, "mail", allMail(app, holder.Email), "担当者が2段階認証を解除しました")
	expect.Equal(t, "audit entries", app.Audited(holder.contract.CustomerID, "session.clear_factors"), 1)
}
