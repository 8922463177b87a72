package auth

import (
	"context"
	"crypto/rand"
	"errors"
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
	q, now := app.Store.Reads(), app.Clock()
	row, found, err := db.Optional(q.SessionByToken(ctx, secret.Digest(token)))
	if !found || Realm(row.User.Realm) != realm || row.User.DisabledAt != 0 || Expired(row.Session, now) {
		return nil, err
	}
	s := &Session{Session: row.Session, User: row.User, Actor: actorOf(row.User)}
	if realm == Customers {
		if s.Memberships, err = q.Memberships(ctx, s.UserID); err != nil || len(s.Memberships) == 0 {
			return nil, err
		}
		m := s.Memberships[max(0, s.membership(s.CustomerID))]
		s.Customer, s.Access, s.Actor.CustomerID, s.Actor.ReadOnly = m.Customer, m.Access, m.Customer.ID, m.Access == AccessRead
	}
	if now.Sub(s.SeenAt.Time()) >= touchEvery {
		// Pages stay readable when nothing can be written, as on a full disk.
		if err := app.Store.Write(ctx, func(q *db.Queries) error { return q.TouchSession(ctx, s.ID, db.At(now)) }); err != nil {
			app.Log.Warn("session not renewed", "error", err)
		}
	}
	return s, nil
}

// Expired reports whether a session has passed either limit.
func Expired(s db.Session, now time.Time) bool {
	return s.Pending && now.Sub(s.CreatedAt.Time()) > IdleLimit || now.Sub(s.SeenAt.Time()) > IdleLimit || now.Sub(s.CreatedAt.Time()) > AbsoluteLimit
}

func (s *Session) membership(customerID int64) int {
	return slices.IndexFunc(s.Memberships, func(m db.MembershipsRow) bool { return m.Customer.ID == customerID })
}

// Switch turns the session to another of its sign-in's customer accounts.
func (s *Session) Switch(op *usecase.Op, customerID int64) error {
	if s.membership(customerID) < 0 {
		return fault.NotFound()
	}
	return op.Q.SetSessionCustomer(op, s.ID, customerID)
}

// SpeaksForHolder reports whether the session is the account holder's own, or that of staff, who act for them.
func (s *Session) SpeaksForHolder() bool {
	return s.Actor.Kind == access.Staff || s.Access == AccessOwner
}

// End signs the session out.
func (s *Session) End(op *usecase.Op) error { return op.Q.EndSession(op, s.ID, s.UserID) }

// Fresh reports whether the user has proved who they are recently enough for a sensitive change.
func (s *Session) Fresh(now time.Time) bool { return now.Sub(s.AuthenticatedAt.Time()) <= FreshFor }

// confirm records a full proof, under a new token.
func (s *Session) confirm(op *usecase.Op) (token string, err error) {
	token = rand.Text()
	return token, errors.Join(op.Q.ConfirmSession(op, s.ID, secret.Digest(token), op.Instant()), op.Audit("session.start", 0, lang.T("本人確認")))
}

func (s *Session) limit(what string) Limit {
	return Limit{[]string{what, strconv.FormatInt(s.UserID, 10)}, 8}
}

// CheckOwnPassword refuses anything but the user's present password.
func (s *Session) CheckOwnPassword(ctx context.Context, app *usecase.App, field, password string) error {
	if err := Throttle(ctx, app, s.limit("password")); err != nil {
		return err
	}
	if !verify(s.User.PasswordHash, password) {
		return fault.Invalid(field, lang.T("パスワードが違います。"))
	}
	return app.Write(ctx, s.Actor, func(op *usecase.Op) error { return forgive(op, []Limit{s.limit("password")}) })
}

// Reauthenticate checks the password again, and returns the session's new token.
func (s *Session) Reauthenticate(ctx context.Context, app *usecase.App, password string) (token string, err error) {
	if s.Pending {
		return "", fault.Forbidden()
	}
	if err := s.CheckOwnPassword(ctx, app, "password", password); err != nil {
		return "", err
	}
	err = app.Write(ctx, s.Actor, func(op *usecase.Op) error {
		token, err = s.confirm(op)
		return err
	})
	return token, err
}
