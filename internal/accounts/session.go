package accounts

import (
	"context"
	"slices"
	"time"

	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/secret"
)

// Session limits, within those of NIST SP 800-63B-4 for two-factor sign-in.
const (
	IdleLimit     = 30 * time.Minute
	AbsoluteLimit = 12 * time.Hour
	// A session's last use is written this seldom, so that reading a page is seldom a write.
	touchEvery = time.Minute
)

// Session is a signed-in browser.
type Session struct {
	db.Session
	User  db.User
	Actor core.Actor
	// Customer is the account in view, one of Memberships. Staff have neither.
	Customer    db.Customer
	Access      string
	Memberships []db.MembershipsRow
}

// Resume returns the session behind a token, or nil if there is none that still holds.
func Resume(ctx context.Context, app *core.App, realm Realm, token string) (*Session, error) {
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
	return now.Sub(s.SeenAt.Time()) > IdleLimit || now.Sub(s.CreatedAt.Time()) > AbsoluteLimit
}

func (s *Session) membership(customerID int64) int {
	return slices.IndexFunc(s.Memberships, func(m db.MembershipsRow) bool { return m.Customer.ID == customerID })
}

// Switch turns the session to another of its sign-in's customer accounts.
func (s *Session) Switch(op *core.Op, customerID int64) error {
	if s.membership(customerID) < 0 {
		return fault.NotFound()
	}
	return op.Q.SetSessionCustomer(op, s.ID, customerID)
}

// End signs the session out.
func (s *Session) End(op *core.Op) error { return op.Q.EndSession(op, s.ID, s.UserID) }
