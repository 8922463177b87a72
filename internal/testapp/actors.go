package testapp

import (
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp/expect"
)

// StaffName is the name of every staff actor that AsStaff makes.
const StaffName = "担当 花子"

// AsVisitor is someone who is not signed in.
func AsVisitor() access.Actor { return access.Actor{Kind: access.Visitor} }

// AsHolder is a contract's customer, signed in.
func AsHolder(c *contracts.Contract) access.Actor {
	return access.Actor{Kind: access.Customer, CustomerID: c.CustomerID}
}

// AsReader is a read-only member of a contract's account.
func AsReader(c *contracts.Contract) access.Actor {
	return access.Actor{Kind: access.Customer, CustomerID: c.CustomerID, ReadOnly: true}
}

// AsAnotherCustomer is a signed-in customer whose contract this is not.
func AsAnotherCustomer(c *contracts.Contract) access.Actor {
	return access.Actor{Kind: access.Customer, CustomerID: c.CustomerID + 1}
}

// AsStaff is a staff member who has opened a contract's account, or with nil has opened none.
func AsStaff(role access.Role, c *contracts.Contract) access.Actor {
	actor := access.Actor{Kind: access.Staff, Name: StaffName, Role: role}
	if c != nil {
		actor.CustomerID = c.CustomerID
	}
	return actor
}

// Act runs a transaction as an actor.
func (a *App) Act(actor access.Actor, fn func(*usecase.Op) error) error {
	return a.Write(a.T.Context(), actor, fn)
}

// Preview is Act rolled back, so that a table of cases can share one database.
func (a *App) Preview(actor access.Actor, fn func(*usecase.Op) error) error {
	return a.Rehearse(a.T.Context(), actor, fn)
}

// Call is Act for a use case that returns a value.
func Call[T any](a *App, actor access.Actor, fn func(*usecase.Op) (T, error)) (value T, err error) {
	err = a.Act(actor, func(op *usecase.Op) error {
		value, err = fn(op)
		return err
	})
	return value, err
}

// MustCall is Call for what must succeed.
func MustCall[T any](a *App, actor access.Actor, fn func(*usecase.Op) (T, error)) T {
	a.T.Helper()
	value, err := Call(a, actor, fn)
	Must(a.T, err)
	return value
}

// ErrorOf keeps only the error of a use case that returns a value.
func ErrorOf[T any](fn func(*usecase.Op) (T, error)) func(*usecase.Op) error {
	return func(op *usecase.Op) error {
		_, err := fn(op)
		return err
	}
}

// ExpectOnlyHolder checks that an act on a contract is open to its customer and to support, and to nobody else.
// It changes nothing on that account.
func (a *App) ExpectOnlyHolder(what string, c *contracts.Contract, act func(*usecase.Op) error) {
	a.T.Helper()
	stranger := AsHolder(a.AddSite(Site{}))
	expect.Refused(a.T, what+" by a visitor", a.Preview(AsVisitor(), act), fault.KindNotFound)
	expect.Refused(a.T, what+" by another customer", a.Preview(stranger, act), fault.KindNotFound)
	expect.Refused(a.T, what+" by a read-only member", a.Preview(AsReader(c), act), fault.KindForbidden)
	expect.Allowed(a.T, what+" by the customer", a.Preview(AsHolder(c), act))
	expect.Allowed(a.T, what+" by support", a.Preview(AsStaff(access.Support, c), act))
}

// ladder is the staff's roles, the least first.
var ladder = []access.Role{access.Support, access.Billing, access.Admin}

// ExpectOnlyRole checks that an act is open to staff from one role up, and to nobody else, not even the
// contract's own customer. It changes nothing.
func (a *App) ExpectOnlyRole(what string, least access.Role, c *contracts.Contract, act func(*usecase.Op) error) {
	a.T.Helper()
	expect.Refused(a.T, what+" by the customer", a.Preview(AsHolder(c), act), fault.KindForbidden)
	for rank, role := range ladder {
		err := a.Preview(AsStaff(role, c), act)
		if rank < slices.Index(ladder, least) {
			expect.Refused(a.T, what+" by "+string(role), err, fault.KindForbidden)
		} else {
			expect.Allowed(a.T, what+" by "+string(role), err)
		}
	}
}

// Acts are use cases by name, each bound to its arguments.
type Acts map[string]func(*usecase.Op) error

// ExpectForbiddenBelow checks that acts on a contract's account are forbidden to everyone but staff from one role up.
// Unlike with ExpectOnlyRole, that role may be refused for another reason, so the acts need no setting up.
func (a *App) ExpectForbiddenBelow(least access.Role, c *contracts.Contract, all Acts) {
	a.T.Helper()
	actors := map[string]access.Actor{
		"a visitor":          AsVisitor(),
		"another customer":   AsAnotherCustomer(c),
		"a read-only member": AsReader(c),
		"the customer":       AsHolder(c),
	}
	for _, role := range ladder[:slices.Index(ladder, least)] {
		actors[string(role)] = AsStaff(role, c)
	}
	for what, act := range all {
		for who, actor := range actors {
			expect.Refused(a.T, what+" by "+who, a.Preview(actor, act), fault.KindForbidden)
		}
		if fault.Is(a.Preview(AsStaff(least, c), act), fault.KindForbidden) {
			a.T.Errorf("%s is forbidden to %s", what, least)
		}
	}
}

// ExpectHiddenFromOthers checks that reads of a contract's account are open to its members and to support,
// and that to anyone else there is nothing there.
func (a *App) ExpectHiddenFromOthers(c *contracts.Contract, reads Acts) {
	a.T.Helper()
	namingTheAccount := access.Actor{Kind: access.Visitor, CustomerID: c.CustomerID}
	for what, read := range reads {
		expect.Refused(a.T, what+" by a visitor", a.Preview(namingTheAccount, read), fault.KindNotFound)
		expect.Refused(a.T, what+" by another customer", a.Preview(AsAnotherCustomer(c), read), fault.KindNotFound)
		expect.Allowed(a.T, what+" by a read-only member", a.Preview(AsReader(c), read))
		expect.Allowed(a.T, what+" by support", a.Preview(AsStaff(access.Support, c), read))
	}
}
