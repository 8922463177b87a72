package auth_test

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/go-webauthn/webauthn/protocol/webauthncbor"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

var base64URL = base64.RawURLEncoding.EncodeToString

// A passkey plays a browser with its security key, at one host.
type passkey struct {
	t       testing.TB
	host    string
	id      []byte
	private ed25519.PrivateKey
	uses    uint32
}

func newPasskey(t testing.TB) *passkey {
	_, private, err := ed25519.GenerateKey(nil)
	testapp.Must(t, err)
	return &passkey{t: t, host: "localhost", id: []byte(rand.Text()), private: private}
}

func (p *passkey) cbor(value any) []byte {
	encoded, err := webauthncbor.Marshal(value)
	testapp.Must(p.t, err)
	return encoded
}

func (p *passkey) clientData(ceremony string, c auth.Challenge) []byte {
	var options struct{ Challenge string }
	testapp.Must(p.t, json.Unmarshal([]byte(c.Options), &options))
	return fmt.Appendf(nil, `{"type":%q,"challenge":%q,"origin":"http://%s"}`, ceremony, options.Challenge, p.host)
}

func (p *passkey) authenticatorData(flags byte) []byte {
	const presentAndVerified = 0x05
	p.uses++
	host := sha256.Sum256([]byte(p.host))
	return binary.BigEndian.AppendUint32(append(host[:], presentAndVerified|flags), p.uses)
}

func (p *passkey) answer(response string) string {
	return fmt.Sprintf(`{"id":%[1]q,"rawId":%[1]q,"type":"public-key","response":{%s}}`, base64URL(p.id), response)
}

func (p *passkey) create(c auth.Challenge) string {
	const withCredential = 0x40
	publicKey := struct {
		Type      int    `cbor:"1,keyasint"`
		Algorithm int    `cbor:"3,keyasint"`
		Curve     int    `cbor:"-1,keyasint"`
		X         []byte `cbor:"-2,keyasint"`
	}{Type: 1, Algorithm: -8, Curve: 6, X: p.private.Public().(ed25519.PublicKey)} // Ed25519, in COSE's numbers
	model, idLength := make([]byte, 16), []byte{0, byte(len(p.id))}
	attestation := struct {
		Format    string   `cbor:"fmt"`
		Statement struct{} `cbor:"attStmt"`
		Data      []byte   `cbor:"authData"`
	}{
		Format: "none",
		Data:   slices.Concat(p.authenticatorData(withCredential), model, idLength, p.id, p.cbor(publicKey)),
	}
	return p.answer(fmt.Sprintf(`"clientDataJSON":%q,"attestationObject":%q`,
		base64URL(p.clientData("webauthn.create", c)), base64URL(p.cbor(attestation))))
}

func (p *passkey) prove(c auth.Challenge) string {
	client, data := p.clientData("webauthn.get", c), p.authenticatorData(0)
	digest := sha256.Sum256(client)
	signature := ed25519.Sign(p.private, slices.Concat(data, digest[:]))
	return p.answer(fmt.Sprintf(`"clientDataJSON":%q,"authenticatorData":%q,"signature":%q`,
		base64URL(client), base64URL(data), base64URL(signature)))
}

// withPasskeys runs one step of a ceremony, and keeps the session's new token if it gives one.
func (b *browser) withPasskeys(step func(*auth.Passkeys) (string, error)) error {
	return b.act(func(s *auth.Session, op *usecase.Op) error {
		passkeys, err := s.Passkeys(op)
		if err != nil {
			return err
		}
		token, err := step(passkeys)
		if err == nil {
			b.token = token
		}
		return err
	})
}

func (b *browser) challenge(begin func(*auth.Passkeys) (auth.Challenge, error)) auth.Challenge {
	b.app.T.Helper()
	passkeys, err := b.session().Passkeys(b.app.Op())
	testapp.Must(b.app.T, err)
	challenge, err := begin(passkeys)
	testapp.Must(b.app.T, err)
	return challenge
}

func (b *browser) finishEnrolment(c auth.Challenge, answer string) error {
	return b.withPasskeys(func(p *auth.Passkeys) (string, error) {
		enrolment, err := p.Enrol(c.State, answer)
		return enrolment.Token, err
	})
}

func (b *browser) addPasskey(key *passkey) error {
	c := b.challenge((*auth.Passkeys).BeginEnrolment)
	return b.finishEnrolment(c, key.create(c))
}

func (b *browser) finishSignIn(c auth.Challenge, answer string) error {
	return b.withPasskeys(func(p *auth.Passkeys) (string, error) { return p.SignIn(c.State, answer) })
}

func (b *browser) usePasskey(key *passkey) error {
	c := b.challenge((*auth.Passkeys).BeginSignIn)
	return b.finishSignIn(c, key.prove(c))
}

func TestAPasskeyCompletesOnlyItsOwnUsersSignInAndOnlyAtThisSite(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user, own, others := owner(app).User, newPasskey(t), newPasskey(t)
	testapp.Must(t, signedIn(app, user).addPasskey(own), signedIn(app, owner(app).User).addPasskey(others))
	elsewhere, wrongKey := *own, *own
	elsewhere.host, wrongKey.private = "lookalike.example", others.private
	b := signedIn(app, user)

	expect.Invalid(t, "another user's", b.usePasskey(others), "")
	expect.Invalid(t, "answered at another site", b.usePasskey(&elsewhere), "")
	expect.Invalid(t, "signed by another key", b.usePasskey(&wrongKey), "")
	expect.Invalid(t, "no answer", b.finishSignIn(b.challenge((*auth.Passkeys).BeginSignIn), ""), "")
	expect.Equal(t, "pending after those", b.session().Pending, true)
	expect.Allowed(t, "their own", b.usePasskey(own))
	expect.Equal(t, "pending", b.session().Pending, false)
}

func TestACopyOfAPasskeyIsRefusedOnceTheOriginalHasBeenUsed(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user, first, second := owner(app).User, newPasskey(t), newPasskey(t)
	b := signedIn(app, user)
	testapp.Must(t, b.addPasskey(first), b.addPasskey(second))
	copied := *second

	testapp.Must(t, signedIn(app, user).usePasskey(second))

	expect.Invalid(t, "the copy", signedIn(app, user).usePasskey(&copied), "")
	expect.Allowed(t, "their other passkey", signedIn(app, user).usePasskey(first))
}

func TestAPasskeyChallengeHoldsForItsOwnSessionAnd10Minutes(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user, key := owner(app).User, newPasskey(t)
	testapp.Must(t, signedIn(app, user).addPasskey(key))
	inTime, late := signedIn(app, user), signedIn(app, user)
	first, second := inTime.challenge((*auth.Passkeys).BeginSignIn), late.challenge((*auth.Passkeys).BeginSignIn)

	expect.Invalid(t, "in another session", late.finishSignIn(first, key.prove(first)), "")
	wait(app, 10*time.Minute-time.Second)
	expect.Allowed(t, "in its last second", inTime.finishSignIn(first, key.prove(first)))
	wait(app, time.Second)
	expect.Invalid(t, "after it", late.finishSignIn(second, key.prove(second)), "")
}

func TestAPasskeyIsAddedOnlyByAFullProofAndASoundAnswer(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user, key, elsewhere := owner(app).User, newPasskey(t), newPasskey(t)
	elsewhere.host = "lookalike.example"
	b := signedIn(app, user)
	anothers := signedIn(app, user).challenge((*auth.Passkeys).BeginEnrolment)

	expect.Invalid(t, "made at another site", b.addPasskey(elsewhere), "")
	expect.Invalid(t, "to another session's challenge", b.finishEnrolment(anothers, key.create(anothers)), "")
	expect.Invalid(t, "no answer", b.finishEnrolment(b.challenge((*auth.Passkeys).BeginEnrolment), ""), "")
	b.enrol()
	expect.Refused(t, "with the password alone", signedIn(app, user).addPasskey(key), fault.KindForbidden)
}

func TestStaffPasskeysBelongToTheConsolesOwnAddress(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.Server.StaffURL = "http://console.localhost"
	clerk, atConsole := signedIn(app, staff(app, "clerk@example.com", access.Support)), newPasskey(t)
	atConsole.host = "console.localhost"

	expect.Invalid(t, "staff at the portal's", clerk.addPasskey(newPasskey(t)), "")
	expect.Allowed(t, "staff at the console's", clerk.addPasskey(atConsole))
	expect.Allowed(t, "a customer at the portal's", signedIn(app, owner(app).User).addPasskey(newPasskey(t)))

	clerk.enrol()
	expect.Allowed(t, "removing one factor of two", clerk.removeFactor(clerk.factors(auth.FactorPasskey)[0]))
	expect.Equal(t, "recovery codes left", len(clerk.factors(auth.FactorRecovery)), 8)
}

func TestPasskeysNeedThePortalsAddressToBeSet(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.Server.URL = "://"

	_, err := signedIn(app, owner(app).User).session().Passkeys(app.Op())

	expect.Refused(t, "preparing", err, fault.KindConflict, "authenticator app")
}
