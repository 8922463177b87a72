package auth

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"net/url"
	"strconv"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"mypage/internal/app/fault"
	"mypage/internal/app/settings"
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
//
//access:open the session is the proof, and only its own user is touched
func (s *Session) Passkeys(op *usecase.Op) (*Passkeys, error) {
	site, err := relyingParty(&op.App.Settings, Realm(s.User.Realm))
	if err != nil {
		return nil, fault.Conflict(lang.T("このアドレスでは、パスキーを使えません。認証アプリをお使いください。"))
	}
	factors, err := s.Factors(op, FactorPasskey)
	if err != nil {
		return nil, err
	}
	credentials, err := credentialsOf(op, factors)
	if err != nil {
		return nil, err
	}
	return &Passkeys{session: s, op: op, site: site, factors: factors, credentials: credentials}, nil
}

// relyingParty is the site that a realm's passkeys belong to.
func relyingParty(s *settings.Settings, realm Realm) (*webauthn.WebAuthn, error) {
	origin := s.Server.URL
	if realm == Staff {
		origin = cmp.Or(s.Server.StaffURL, origin)
	}
	address, err := url.Parse(origin)
	if err != nil {
		return nil, err
	}
	return webauthn.New(&webauthn.Config{
		RPID:          address.Hostname(),
		RPDisplayName: s.Retailer.Brand,
		RPOrigins:     []string{origin},
	})
}

// credentialsOf opens passkeys, in the order of their factors.
func credentialsOf(op *usecase.Op, factors []db.Factor) ([]webauthn.Credential, error) {
	credentials := make([]webauthn.Credential, len(factors))
	for i, factor := range factors {
		text, err := op.App.Secrets.Open(factorPurpose, factor.Sealed)
		if err != nil {
			return nil, err
		}
		if err := json.Unmarshal([]byte(text), &credentials[i]); err != nil {
			return nil, fmt.Errorf("read a stored passkey: %w", err)
		}
	}
	return credentials, nil
}

// Challenge is what a page needs for one ceremony.
type Challenge struct {
	// Options is JSON for the browser.
	Options string
	// State comes back with its answer, and holds only for this session's present token.
	State string
}

const ceremonyFor = 10 * time.Minute

type ceremony struct {
	Session webauthn.SessionData `json:"session"`
	Until   db.Instant           `json:"until"`
}

func (p *Passkeys) challenge(options string, session *webauthn.SessionData) Challenge {
	state := ceremony{Session: *session, Until: db.At(p.op.Now.Add(ceremonyFor))}
	return Challenge{Options: options, State: p.op.App.Secrets.Seal(p.statePurpose(), db.JSON(state))}
}

// statePurpose ties a ceremony to the session's present token.
func (p *Passkeys) statePurpose() string { return "passkey " + p.session.TokenHash }

var errPasskey = fault.Invalid("", lang.T("パスキーを確認できませんでした。もう一度お試しください。"))

// resume opens a Challenge's State, and refuses one that is another session's or too old.
func (p *Passkeys) resume(state string) (webauthn.SessionData, error) {
	text, err := p.op.App.Secrets.Open(p.statePurpose(), state)
	if err != nil {
		return webauthn.SessionData{}, errPasskey
	}
	var c ceremony
	if err := json.Unmarshal([]byte(text), &c); err != nil {
		return webauthn.SessionData{}, errPasskey
	}
	if c.Until <= p.op.Instant() {
		return webauthn.SessionData{}, errPasskey
	}
	return c.Session, nil
}

// BeginEnrolment starts adding a passkey.
func (p *Passkeys) BeginEnrolment() (Challenge, error) {
	enrolled := webauthn.Credentials(p.credentials).CredentialDescriptors()
	options, session, err := p.site.BeginRegistration(p, webauthn.WithExclusions(enrolled))
	if err != nil {
		return Challenge{}, fmt.Errorf("begin adding a passkey: %w", err)
	}
	return p.challenge(db.JSON(options.Response), session), nil
}

// Enrol stores the passkey that the browser made.
func (p *Passkeys) Enrol(state, answer string) (Enrolment, error) {
	if err := p.session.MayEnrol(p.op); err != nil {
		return Enrolment{}, err
	}
	session, err := p.resume(state)
	if err != nil {
		return Enrolment{}, err
	}
	parsed, err := protocol.ParseCredentialCreationResponseBytes([]byte(answer))
	if err != nil {
		return Enrolment{}, errPasskey
	}
	credential, err := p.site.CreateCredential(p, session, parsed)
	if err != nil {
		return Enrolment{}, errPasskey
	}
	return p.session.enrol(p.op, newFactor{kind: FactorPasskey, secret: db.JSON(credential)})
}

// BeginSignIn starts proving a passkey.
func (p *Passkeys) BeginSignIn() (Challenge, error) {
	options, session, err := p.site.BeginLogin(p)
	if err != nil {
		return Challenge{}, fmt.Errorf("begin proving a passkey: %w", err)
	}
	return p.challenge(db.JSON(options.Response), session), nil
}

// SignIn completes a sign-in with the browser's answer, and returns the session's new token.
func (p *Passkeys) SignIn(state, answer string) (string, error) {
	session, err := p.resume(state)
	if err != nil {
		return "", err
	}
	parsed, err := protocol.ParseCredentialRequestResponseBytes([]byte(answer))
	if err != nil {
		return "", errPasskey
	}
	used, err := p.site.ValidateLogin(p, session, parsed)
	if err != nil || used.Authenticator.CloneWarning {
		return "", errPasskey
	}
	if err := p.saveCounter(used); err != nil {
		return "", err
	}
	return p.session.confirm(p.op)
}

// saveCounter stores a passkey with its new count of uses, by which a copy of it is told.
func (p *Passkeys) saveCounter(used *webauthn.Credential) error {
	for i, credential := range p.credentials {
		if !bytes.Equal(credential.ID, used.ID) {
			continue
		}
		sealed := p.op.App.Secrets.Seal(factorPurpose, db.JSON(used))
		if err := p.op.Q.SaveFactor(p.op, p.factors[i].ID, sealed, 0); err != nil {
			return fmt.Errorf("store the passkey's counter: %w", err)
		}
	}
	return nil
}
