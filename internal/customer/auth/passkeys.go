package auth

import (
	"cmp"
	"encoding/json"
	"errors"
	"net/url"
	"strconv"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Passkeys is one session's passkey ceremonies. It is the library's view of the user, too.
type Passkeys struct {
	session     *Session
	op          *usecase.Op
	site        *webauthn.WebAuthn
	factors     []db.Factor
	credentials []webauthn.Credential
}

// WebAuthnID implements webauthn.User.
func (p *Passkeys) WebAuthnID() []byte {
	return []byte(p.op.App.Secrets.Sign("passkey user", strconv.FormatInt(p.session.UserID, 10)))
}

// WebAuthnName implements webauthn.User.
func (p *Passkeys) WebAuthnName() string { return p.session.User.Email }

// WebAuthnDisplayName implements webauthn.User.
func (p *Passkeys) WebAuthnDisplayName() string { return p.session.User.Email }

// WebAuthnCredentials implements webauthn.User.
func (p *Passkeys) WebAuthnCredentials() []webauthn.Credential { return p.credentials }

// Passkeys prepares the ceremonies. They are tied to the portal's configured address, which must be a host name.
func (s *Session) Passkeys(op *usecase.Op) (*Passkeys, error) {
	origin := op.App.Settings.Server.URL
	if Realm(s.User.Realm) == Staff {
		origin = cmp.Or(op.App.Settings.Server.StaffURL, origin)
	}
	p := &Passkeys{session: s, op: op}
	address, err := url.Parse(origin)
	if err == nil {
		p.site, err = webauthn.New(&webauthn.Config{RPID: address.Hostname(), RPDisplayName: op.App.Settings.Retailer.Brand, RPOrigins: []string{origin}})
	}
	if err != nil {
		return nil, fault.Conflict(lang.T("このアドレスでは、パスキーを使えません。認証アプリをお使いください。"))
	}
	p.factors, err = s.Factors(op, FactorPasskey)
	p.credentials = make([]webauthn.Credential, len(p.factors))
	for i, factor := range p.factors {
		text, openErr := op.App.Secrets.Open(factorPurpose, factor.Sealed)
		err = errors.Join(err, openErr, json.Unmarshal([]byte(text), &p.credentials[i]))
	}
	return p, err
}

// Challenge is what a page needs for one ceremony.
type Challenge struct {
	// Options is JSON for the browser. State comes back with its answer, and holds only for this session's present token.
	Options, State string
}

type ceremony struct {
	Session webauthn.SessionData `json:"session"`
	Until   db.Instant           `json:"until"`
}

func (p *Passkeys) challenge(options string, session *webauthn.SessionData) Challenge {
	return Challenge{options, p.op.App.Secrets.Seal("passkey "+p.session.TokenHash, db.JSON(ceremony{*session, db.At(p.op.Now.Add(10 * time.Minute))}))}
}

var errPasskey = fault.Invalid("", lang.T("パスキーを確認できませんでした。もう一度お試しください。"))

func (p *Passkeys) resume(state string) (webauthn.SessionData, bool) {
	var c ceremony
	text, err := p.op.App.Secrets.Open("passkey "+p.session.TokenHash, state)
	current := err == nil && json.Unmarshal([]byte(text), &c) == nil && c.Until > p.op.Instant()
	return c.Session, current
}

// BeginEnrolment starts adding a passkey.
func (p *Passkeys) BeginEnrolment() (Challenge, error) {
	options, session, err := p.site.BeginRegistration(p, webauthn.WithExclusions(webauthn.Credentials(p.credentials).CredentialDescriptors()))
	if err != nil {
		return Challenge{}, err
	}
	return p.challenge(db.JSON(options.Response), session), nil
}

// Enrol stores the passkey that the browser made.
func (p *Passkeys) Enrol(state, answer string) (Enrolment, error) {
	if err := p.session.MayEnrol(p.op); err != nil {
		return Enrolment{}, err
	}
	session, current := p.resume(state)
	parsed, err := protocol.ParseCredentialCreationResponseBytes([]byte(answer))
	if err != nil || !current {
		return Enrolment{}, errPasskey
	}
	credential, err := p.site.CreateCredential(p, session, parsed)
	if err != nil {
		return Enrolment{}, errPasskey
	}
	return p.session.enrol(p.op, FactorPasskey, db.JSON(credential), 0)
}

// BeginSignIn starts proving a passkey.
func (p *Passkeys) BeginSignIn() (Challenge, error) {
	options, session, err := p.site.BeginLogin(p)
	if err != nil {
		return Challenge{}, err
	}
	return p.challenge(db.JSON(options.Response), session), nil
}

// SignIn completes a sign-in with the browser's answer, and returns the session's new token.
func (p *Passkeys) SignIn(state, answer string) (string, error) {
	session, current := p.resume(state)
	parsed, err := protocol.ParseCredentialRequestResponseBytes([]byte(answer))
	if err != nil || !current {
		return "", errPasskey
	}
	used, err := p.site.ValidateLogin(p, session, parsed)
	if err != nil || used.Authenticator.CloneWarning {
		return "", errPasskey
	}
	for i, credential := range p.credentials {
		if string(credential.ID) == string(used.ID) {
			err = p.op.Q.SaveFactor(p.op, p.factors[i].ID, p.op.App.Secrets.Seal(factorPurpose, db.JSON(used)), 0)
		}
	}
	token, confirmErr := p.session.confirm(p.op)
	return token, errors.Join(err, confirmErr)
}
