package auth

import "cmp"

// Realm keeps customers' sign-ins and staff's apart.
type Realm string

// The realms.
const (
	Customers Realm = "customer"
	Staff     Realm = "staff"
)

// Prefix returns where a realm's pages begin.
func (r Realm) Prefix() string {
	if r == Staff {
		return "/staff"
	}
	return ""
}

// Home returns a realm's first page.
func (r Realm) Home() string { return cmp.Or(r.Prefix(), "/") }
