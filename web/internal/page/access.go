// Package page is what every page handler stands on: the route table, who may
// use each route, cookies, and the way that pages and errors are sent.
package page

import (
	"errors"
	"fmt"
	"net/url"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/store/db"
)

// Audience says who a route is for.
type Audience int

// The audiences.
const (
	// Anyone acts as a visitor, signed in or not.
	Anyone Audience = iota + 1
	// Machine routes take no cookies, and so need no CSRF token.
	Machine
	// SigningIn is a session that may still owe its second factor.
	SigningIn
	// SignedIn is a user's own sign-in settings.
	SignedIn
	// Account is a customer's account, as seen by its members or by staff acting for them.
	Account
	// Console is the staff's own pages.
	Console
)

// Access is a route's rule. There is no way to add a route without one.
type Access struct {
	Audience Audience
	Realm    auth.Realm
	// Role is the least that staff need.
	Role access.Role
	// Changes keeps read-only members out.
	Changes bool
	// Holder keeps out every member but the account's holder.
	Holder bool
	// Fresh asks for the password again unless it was given lately.
	Fresh bool
	// Everywhere serves the page on the console's own address too, as pages there link to it.
	Everywhere bool
	// Upload, if set, replaces the usual limit on the request's body.
	Upload int64
}

// The usual rules.
var (
	Public    = Access{Audience: Anyone, Realm: auth.Customers}
	Published = Access{Audience: Anyone, Realm: auth.Customers, Everywhere: true}
	Reading   = Access{Audience: Account, Realm: auth.Customers}
	Changing  = Access{Audience: Account, Realm: auth.Customers, Changes: true}
	Sensitive = Access{Audience: Account, Realm: auth.Customers, Changes: true, Fresh: true}
	Personal  = Access{Audience: Account, Realm: auth.Customers, Changes: true, Fresh: true, Holder: true}
)

// Staff is the rule for a console page.
func Staff(role access.Role) Access {
	return Access{Audience: Console, Realm: auth.Staff, Role: role}
}

// WithUpload allows a body of this many bytes.
func (a Access) WithUpload(bytes int64) Access {
	a.Upload = bytes
	return a
}

// ActingPrefix is where staff reach a customer's pages.
const ActingPrefix = "/staff/as/:customer"

// ActingPath returns the address at which staff reach one of a customer's pages.
func ActingPath(customerID int64, path string) string {
	return fmt.Sprint("/staff/as/", customerID, path)
}

// admit applies a route's rule. It returns where to go instead, if the request must first sign in.
func (c *Context) admit(a Access) (detour string, actor access.Actor, err error) {
	actor = access.Actor{Kind: access.Visitor}
	if c.Session, err = auth.Resume(c.Request().Context(), c.App, a.Realm, c.Cookie(SessionCookie(a.Realm))); err != nil || a.Audience == Anyone {
		return "", actor, err
	}
	s, back := c.Session, "?next="+url.QueryEscape(c.Frame.Here)
	switch {
	case s == nil:
		return a.Realm.Prefix() + "/login" + back, actor, nil
	case s.Pending && a.Audience != SigningIn:
		return a.Realm.Prefix() + "/second-factor" + back, actor, nil
	case a.Role != "" && !s.Actor.Has(a.Role), a.Changes && s.Actor.ReadOnly:
		return "", actor, fault.Forbidden()
	case a.Holder && !s.SpeaksForHolder():
		return "", actor, fault.Forbidden()
	case a.Fresh && !s.Pending && !s.Fresh(c.App.Clock()):
		return a.Realm.Prefix() + "/confirm-identity" + back, actor, nil
	}
	actor, c.Customer = s.Actor, s.Customer
	if a.Audience == Account && a.Realm == auth.Staff {
		actor.CustomerID = c.ID("customer")
		if c.Customer, err = c.App.Store.Reads().Customer(c.Request().Context(), actor.CustomerID); err == nil {
			c.Frame.Prefix = ActingPath(actor.CustomerID, "")
			err = c.RecordView(actor, actor.CustomerID)
		}
	}
	return "", actor, err
}

// RecordView audits a staff member's look at a customer, once in each quarter of an hour.
func (c *Context) RecordView(actor access.Actor, customerID int64) error {
	if customerID == 0 {
		return nil
	}
	ctx, now := c.Request().Context(), c.App.Clock()
	name := fmt.Sprint("view ", actor.UserID, " ", customerID, " ", now.Unix()/900)
	if _, err := c.App.Store.Reads().Submission(ctx, name); !db.IsMissing(err) {
		return err
	}
	return c.App.Write(ctx, actor, func(op *usecase.Op) error {
		if _, err := op.Q.Submission(op, name); !db.IsMissing(err) {
			return err
		}
		return errors.Join(op.Q.AddSubmission(op, name, "", db.At(now.Add(time.Hour))), op.Audit("customer.view", customerID, lang.T("お客さま情報を閲覧")))
	})
}
