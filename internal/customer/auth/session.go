package auth

import (
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"strconv"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Session limits, within those of NIST SP 800-63B-4 for two-factor sign-in.
const (
	IdleLimit     = 30 * time.Minute
	AbsoluteLimit = 12 * time.Hour
	// A session's last use is written this seldom, so that reading a page is seldom a write.
	touchEvery = time.Minute
	// FreshFor is how long after proving who they are someone may change email, password or payment details.
	FreshFor = 10 * time.Minute
)

// Session is a signed-in browser.
type Session struct {
	db.Session
	User  db.User
	Actor access.Actor
	// Customer is the account in view, one of Memberships. Staff have neither.
	Customer    db.Customer
	Access      string
	Memberships []db.MembershipsRow
}

// Resume returns the session behind a token, or nil if there is none that still holds.
func Resume(ctx context.Context, app *usecase.App, realm Realm, token string) (*Session, error) {
	if token == "" {
		return nil, nil
	}
	q := app.Store.Reads()
	now := app.Clock()
	row, found, err := db.Optional(q.SessionByToken(ctx, secret.Digest(token)))
	if err != nil {
		return nil, fmt.Errorf("load the session: %w", err)
	}
	holds := found && Realm(row.User.Realm) == realm && row.User.DisabledAt == 0 && !Expired(row.Session, now)
	if !holds {
		return nil, nil
	}
	s := &Session{Session: row.Session, User: row.User, Actor: actorOf(row.User)}
	if realm == Customers {
		s.Memberships, err = q.Memberships(ctx, s.UserID)
		if err != nil {
			return nil, fmt.Errorf("load the sign-in's accounts: %w", err)
		}
		if len(s.Memberships) == 0 {
			return nil, nil
		}
		s.openAccount()
	}
	s.touch(ctx, app, now)
	return s, nil
}

// openAccount brings into view the account that the session last switched to, or else its first.
func (s *Session) openAccount() {
	m := s.Memberships[max(0, s.membership(s.CustomerID))]
	s.Customer = m.Customer
	s.Access = m.Access
	s.Actor.CustomerID = m.Customer.ID
	s.Actor.ReadOnly = m.Access == AccessRead
}

// touch records that the session is in use.
func (s *Session) touch(ctx context.Context, app *usecase.App, now time.Time) {
	if now.Sub(s.SeenAt.Time()) < touchEvery {
		return
	}
	err := app.Store.Write(ctx, func(q *db.Queries) error { return q.TouchSession(ctx, s.ID, db.At(now)) })
	if err != nil {
		// Pages stay readable when nothing can be written, as on a full disk.
		app.Log.Warn("session not renewed", "error", err)
	}
}

// Expired reports whether a session has passed either limit.
func Expired(s db.Session, now time.Time) bool {
	age := now.Sub(s.CreatedAt.Time())
	idle := now.Sub(s.SeenAt.Time())
	neverCompleted := s.Pending && age > IdleLimit
	return neverCompleted || idle > IdleLimit || age > AbsoluteLimit
}

func (s *Session) membership(customerID int64) int {
	return slices.IndexFunc(s.Memberships, func(m db.MembershipsRow) bool { return m.Customer.ID == customerID })
}

// Switch turns the session to another of its sign-in's customer accounts.
//
//access:open the session is the proof, and only its own user is touched
func (s *Session) Switch(op *usecase.Op, customerID int64) error {
	if s.membership(customerID) < 0 {
		return fault.NotFound()
	}
	if err := op.Q.SetSessionCustomer(op, s.ID, customerID); err != nil {
		return fmt.Errorf("switch the session's account: %w", err)
	}
	return nil
}

// SpeaksForHolder reports whether the session is the account holder's own, or that of staff, who act for them.
func (s *Session) SpeaksForHolder() bool {
	return s.Actor.Kind == access.Staff || s.Access == AccessOwner
}

// End signs the session out.
//
//access:open the session is the proof, and only its own user is touched
func (s *Session) End(op *usecase.Op) error {
	if err := op.Q.EndSession(op, s.ID, s.UserID); err != nil {
		return fmt.Errorf("end the session: %w", err)
	}
	return nil
}

// noSession is the id to keep when every session is to end.
const noSession = 0

// endSessions signs a user out everywhere but in one session.
func endSessions(op *usecase.Op, userID, keepSession int64) error {
	if err := op.Q.EndOtherSessions(op, userID, keepSession); err != nil {
		return fmt.Errorf("end the user's sessions: %w", err)
	}
	return nil
}

// Fresh reports whether the user has proved who they are recently enough for a sensitive change.
func (s *Session) Fresh(now time.Time) bool { return now.Sub(s.AuthenticatedAt.Time()) <= FreshFor }

// confirm records a full proof, under a new token.
func (s *Session) confirm(op *usecase.Op) (token string, err error) {
	token = rand.Text()
	if err := op.Q.ConfirmSession(op, s.ID, secret.Digest(token), op.Instant()); err != nil {
		return "", fmt.Errorf("confirm the session: %w", err)
	}
	if err := op.Audit("session.start", 0, lang.T("本人確認")); err != nil {
		return "", err
	}
	return token, nil
}

// limit slows the guessing of a password or a code from within a session.
func (s *Session) limit(what string) Limit {
	return Limit{Key: []string{what, strconv.FormatInt(s.UserID, 10)}, Attempts: 8}
}

// CheckOwnPassword refuses anything but the user's present password.
func (s *Session) CheckOwnPassword(ctx context.Context, app *usecase.App, field, password string) error {
	limit := s.limit("password")
	if err := Throttle(ctx, app, limit); err != nil {
		return err
	}
	if !verify(s.User.PasswordHash, password) {
		return fault.Invalid(field, lang.T("パスワードが違います。"))
	}
	return app.Write(ctx, s.Actor, func(op *usecase.Op) error { return forgive(op, limit) })
}

// Reauthenticate checks the password again, and returns the session's new token.
func (s *Session) Reauthenticate(ctx context.Context, app *usecase.App, password string) (token string, err error) {
	if s.Pending {
		return "", fault.Forbidden()
	}
	if err := s.CheckOwnPassword(ctx, app, "password", password); err != nil {
		return "", err
	}
	err = app.Write(ctx, s.Actor, func(op *usecase.Op) (err error) {
		token, err = s.confirm(op)
		return err
	})
	if err != nil {
		return "", err
	}
	return token, nil
}
