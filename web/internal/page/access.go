// Package page is what every page handler stands on: the route table, who may
// use each route, cookies, and the way that pages and errors are sent.
package page

import (
	"mypage/internal/app/access"
	"mypage/internal/customer/auth"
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
