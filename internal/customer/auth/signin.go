package auth

import (
	"context"
	"crypto/rand"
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
		return []Limit{{[]string{"sign-in device", nonce}, 10}}
	}
	return []Limit{
		{[]string{"sign-in", string(realm), email, client.Address}, 5},
		{[]string{"sign-in address", client.Address}, 50},
		{[]string{"sign-in account", string(realm), email}, 50},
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
func SignIn(ctx context.Context, app *usecase.App, realm Realm, email, password string, client Client) (ticket Ticket, err error) {
	email = jptext.Email(email)
	limits := signInLimits(app, realm, email, client)
	if err := Throttle(ctx, app, limits...); err != nil {
		return ticket, err
	}
	user, _, err := db.Optional(app.Store.Reads().UserByEmail(ctx, string(realm), email))
	if err != nil {
		return ticket, err
	}
	if !verify(user.PasswordHash, password) || user.DisabledAt != 0 {
		app.Log.Info("sign-in refused", "realm", realm, "user", user.ID)
		return ticket, fault.Invalid("", lang.T("メールアドレスかパスワードが違います。"))
	}
	err = app.Write(ctx, actorOf(user), func(op *usecase.Op) error {
		factors, err := op.Q.Factors(op, user.ID)
		if err != nil {
			return err
		}
		if ticket, err = startSession(op, user, client, len(factors) > 0 || FactorRequired(app, realm)); err != nil {
			return err
		}
		return forgive(op, limits)
	})
	return ticket, err
}

// StartSession signs a user in.
func StartSession(op *usecase.Op, user db.User, client Client) (Ticket, error) {
	return startSession(op, user, client, false)
}

func startSession(op *usecase.Op, user db.User, client Client, pending bool) (Ticket, error) {
	ticket := Ticket{Session: rand.Text(), Device: deviceMark(op.App, Realm(user.Realm), user.Email, rand.Text())}
	if err := op.Q.AddSession(op, db.AddSessionParams{
		TokenHash: secret.Digest(ticket.Session), UserID: user.ID, Pending: pending, Agent: client.Agent, Address: client.Address, CreatedAt: op.Instant(),
	}); err != nil {
		return ticket, err
	}
	if pending {
		return ticket, nil
	}
	return ticket, op.As(actorOf(user)).Audit("session.start", 0, lang.T("audit log|ログイン"))
}

func actorOf(user db.User) access.Actor {
	if Realm(user.Realm) == Staff {
		return access.Actor{Kind: access.Staff, UserID: user.ID, Name: user.Name, Role: access.Role(user.Role)}
	}
	return access.Actor{Kind: access.Customer, UserID: user.ID}
}
