package auth

import (
	"context"
	"crypto/rand"
	"fmt"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// Client is the browser that an attempt comes from.
type Client struct {
	Address, Agent string
	// Device is the mark that an earlier sign-in left in this browser, if any.
	Device string
}

// Ticket is what a browser keeps after signing in.
type Ticket struct{ Session, Device string }

// signInLimits slow guessing without letting a stranger lock anyone out: a browser
// that has signed in to the account before has a limit of its own.
func signInLimits(app *usecase.App, realm Realm, email string, client Client) []Limit {
	if nonce, ok := knownDevice(app, realm, email, client.Device); ok {
		return []Limit{{Key: []string{"sign-in device", nonce}, Attempts: 10}}
	}
	return []Limit{
		{Key: []string{"sign-in", string(realm), email, client.Address}, Attempts: 5},
		{Key: []string{"sign-in address", client.Address}, Attempts: 50},
		{Key: []string{"sign-in account", string(realm), email}, Attempts: 50},
	}
}

func deviceMark(app *usecase.App, realm Realm, email, nonce string) string {
	return nonce + "." + app.Secrets.Sign("device", string(realm), email, nonce)
}

func knownDevice(app *usecase.App, realm Realm, email, mark string) (string, bool) {
	nonce, signature, _ := strings.Cut(mark, ".")
	return nonce, app.Secrets.Verify(signature, "device", string(realm), email, nonce)
}

// SignIn checks a password and starts a session. Its answer, and the time it
// takes, are the same for an unknown address as for a wrong password.
func SignIn(ctx context.Context, app *usecase.App, realm Realm, email, password string, client Client) (Ticket, error) {
	email = jptext.Email(email)
	limits := signInLimits(app, realm, email, client)
	if err := Throttle(ctx, app, limits...); err != nil {
		return Ticket{}, err
	}
	user, _, err := db.Optional(app.Store.Reads().UserByEmail(ctx, string(realm), email))
	if err != nil {
		return Ticket{}, fmt.Errorf("look for the sign-in: %w", err)
	}
	if !verify(user.PasswordHash, password) || user.DisabledAt != 0 {
		app.Log.Info("sign-in refused", "realm", realm, "user", user.ID)
		return Ticket{}, fault.Invalid("", lang.T("メールアドレスかパスワードが違います。"))
	}
	var ticket Ticket
	err = app.Write(ctx, actorOf(user), func(op *usecase.Op) (err error) {
		ticket, err = startAfterPassword(op, user, client)
		if err != nil {
			return err
		}
		return forgive(op, limits...)
	})
	if err != nil {
		return Ticket{}, err
	}
	return ticket, nil
}

// proof says how far a new session has shown who its user is.
type proof int

const (
	// factorOwed makes a pending session, which can do nothing until a second factor is given.
	factorOwed proof = iota + 1
	fullProof
)

func startAfterPassword(op *usecase.Op, user db.User, client Client) (Ticket, error) {
	factors, err := factorsOf(op, user.ID)
	if err != nil {
		return Ticket{}, err
	}
	if len(factors) > 0 || FactorRequired(op.App, Realm(user.Realm)) {
		return startSession(op, user, client, factorOwed)
	}
	return startSession(op, user, client, fullProof)
}

// StartSession signs a user in with no password.
//
//access:open in the demo anyone may be anyone; elsewhere it checks that the actor is the system
func StartSession(op *usecase.Op, user db.User, client Client) (Ticket, error) {
	if !op.App.Demo && op.Actor.Kind != access.System {
		return Ticket{}, fault.Forbidden()
	}
	return startSession(op, user, client, fullProof)
}

func startSession(op *usecase.Op, user db.User, client Client, given proof) (Ticket, error) {
	ticket := Ticket{Session: rand.Text(), Device: deviceMark(op.App, Realm(user.Realm), user.Email, rand.Text())}
	err := op.Q.AddSession(op, db.AddSessionParams{
		TokenHash: secret.Digest(ticket.Session),
		UserID:    user.ID,
		Pending:   given == factorOwed,
		Agent:     client.Agent,
		Address:   client.Address,
		CreatedAt: op.Instant(),
	})
	if err != nil {
		return Ticket{}, fmt.Errorf("store the session: %w", err)
	}
	if given == factorOwed {
		return ticket, nil
	}
	if err := op.As(actorOf(user)).Audit("session.start", 0, lang.T("audit log|ログイン")); err != nil {
		return Ticket{}, err
	}
	return ticket, nil
}
