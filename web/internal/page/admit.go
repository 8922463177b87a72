package page

import (
	"net/url"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/views/ui"
)

var visitor = access.Actor{Kind: access.Visitor}

// admit applies a route's rule. It returns where to go instead, if the request must first sign in.
func (c *Context) admit(a Access) (detour string, actor access.Actor, err error) {
	c.Session, err = auth.Resume(c.Request().Context(), c.App, a.Realm, c.Cookie(SessionCookie(a.Realm)))
	if err != nil {
		return "", visitor, err
	}
	if a.Audience == Anyone {
		return "", visitor, nil
	}
	gate, err := c.gate(a)
	if err != nil {
		return "", visitor, err
	}
	if gate != "" {
		return a.Realm.Prefix() + gate + "?next=" + url.QueryEscape(c.Frame.Here), visitor, nil
	}
	c.Customer = c.Session.Customer
	actor = c.Session.Actor
	if a.staffActing() {
		actor.CustomerID = c.ID("customer")
	}
	return "", actor, nil
}

// gate returns the page that the session must pass first, if any, and refuses one that no page would help.
func (c *Context) gate(a Access) (string, error) {
	s := c.Session
	switch {
	case s == nil:
		return "/login", nil
	case s.Pending && a.Audience != SigningIn:
		return "/second-factor", nil
	case a.Role != "" && !s.Actor.Has(a.Role):
		return "", fault.Forbidden()
	case a.Changes && s.Actor.ReadOnly:
		return "", fault.Forbidden()
	case a.Holder && !s.SpeaksForHolder():
		return "", fault.Forbidden()
	case a.Fresh && !s.Pending && !s.Fresh(c.App.Clock()):
		return "/confirm-identity", nil
	}
	return "", nil
}

// staffActing reports whether the route is a customer's page as staff reach it.
func (a Access) staffActing() bool { return a.Audience == Account && a.Realm == auth.Staff }

// openAccount loads the customer whom staff act for, and audits the look.
func (c *Context) openAccount() error {
	id := c.Op.Actor.CustomerID
	customer, err := customers.OpenAsStaff(c.Op, id)
	if err != nil {
		return err
	}
	c.Customer = customer
	c.Frame.Prefix = ui.ActingPath(id, "")
	return nil
}
