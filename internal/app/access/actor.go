// Package access says who is acting, and what they may do.
package access

import (
	"slices"

	"mypage/internal/app/fault"
	"mypage/lang"
)

// ActorKind says who is acting.
type ActorKind string

// The kinds of actor.
const (
	Visitor  ActorKind = "visitor"
	Customer ActorKind = "customer"
	Staff    ActorKind = "staff"
	System   ActorKind = "system"
)

// Role is a staff member's job.
type Role string

// The staff roles.
const (
	Support Role = "support"
	Billing Role = "billing"
	Admin   Role = "admin"
)

// Roles lists the staff roles, each of which can do all that the one before can.
func Roles() []Role { return []Role{Support, Billing, Admin} }

func (r Role) rank() int { return slices.Index(Roles(), r) }

// Label names the role.
func (r Role) Label() lang.Text {
	switch r {
	case Admin:
		return lang.T("管理者")
	case Billing:
		return lang.T("料金担当")
	default:
		return lang.T("サポート担当")
	}
}

// Actor is who a use case runs as.
type Actor struct {
	Kind   ActorKind
	UserID int64
	// Name is a staff member's. A customer's is kept out of the audit log.
	Name string
	Role Role
	// CustomerID is the account acted on: a customer's own, or the one that staff have opened.
	CustomerID int64
	ReadOnly   bool
}

// Operator is the actor of commands and scheduled work.
func Operator() Actor { return Actor{Kind: System} }

// Has reports whether the actor is the system, or staff with at least this role.
func (a Actor) Has(role Role) bool {
	if a.Kind == System {
		return true
	}
	return a.Kind == Staff && a.Role.rank() >= role.rank()
}

// Require refuses an actor without the role.
func (a Actor) Require(role Role) error {
	if !a.Has(role) {
		return fault.Forbidden()
	}
	return nil
}

// MaySee refuses an actor who cannot read this customer's account, as if there were none.
func (a Actor) MaySee(customerID int64) error {
	if a.Has(Support) || a.isMemberOf(customerID) {
		return nil
	}
	return fault.NotFound()
}

// MayChange refuses an actor who cannot change this customer's account.
func (a Actor) MayChange(customerID int64) error {
	switch {
	case a.Has(Support):
		return nil
	case !a.isMemberOf(customerID):
		return fault.NotFound()
	case a.ReadOnly:
		return fault.Forbidden()
	}
	return nil
}

func (a Actor) isMemberOf(customerID int64) bool {
	return a.Kind == Customer && a.CustomerID == customerID
}
