package access_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/testapp/expect"
)

const (
	account = int64(7)

	allowed   = fault.Kind(0)
	forbidden = fault.KindForbidden
	hidden    = fault.KindNotFound
)

var (
	visitor  = access.Actor{Kind: access.Visitor}
	holder   = access.Actor{Kind: access.Customer, CustomerID: account}
	reader   = access.Actor{Kind: access.Customer, CustomerID: account, ReadOnly: true}
	stranger = access.Actor{Kind: access.Customer, CustomerID: account + 1}
)

func staff(role access.Role) access.Actor { return access.Actor{Kind: access.Staff, Role: role} }

func outcome(err error) fault.Kind {
	if err == nil {
		return allowed
	}
	return fault.As(err).Kind
}

func TestEachRoleCanDoWhatTheOnesBelowItCan(t *testing.T) {
	t.Parallel()
	customerWithRole := access.Actor{Kind: access.Customer, Role: access.Admin}
	for _, c := range []struct {
		name  string
		actor access.Actor
		has   []access.Role
	}{
		{name: "a visitor", actor: visitor},
		{name: "a customer", actor: holder},
		{name: "a customer who claims a role", actor: customerWithRole},
		{name: "staff with an unknown role", actor: staff("owner")},
		{name: "support", actor: staff(access.Support), has: []access.Role{"support"}},
		{name: "billing", actor: staff(access.Billing), has: []access.Role{"support", "billing"}},
		{name: "an administrator", actor: staff(access.Admin), has: []access.Role{"support", "billing", "admin"}},
		{name: "the system", actor: access.Operator(), has: []access.Role{"support", "billing", "admin"}},
	} {
		var passed []access.Role
		for _, role := range access.Roles() {
			err := c.actor.Require(role)
			if err != nil {
				expect.Refused(t, c.name, err, forbidden)
				continue
			}
			passed = append(passed, role)
		}
		expect.List(t, c.name, passed, c.has...)
	}
}

func TestAnAccountIsOpenToItsMembersAndStaffAndHiddenFromOthers(t *testing.T) {
	t.Parallel()
	visitorOnAccount := access.Actor{Kind: access.Visitor, CustomerID: account}
	for _, c := range []struct {
		name        string
		actor       access.Actor
		see, change fault.Kind
	}{
		{name: "a visitor", actor: visitor, see: hidden, change: hidden},
		{name: "a visitor who names the account", actor: visitorOnAccount, see: hidden, change: hidden},
		{name: "another customer", actor: stranger, see: hidden, change: hidden},
		{name: "a read-only member", actor: reader, see: allowed, change: forbidden},
		{name: "the holder", actor: holder, see: allowed, change: allowed},
		{name: "support", actor: staff(access.Support), see: allowed, change: allowed},
		{name: "the system", actor: access.Operator(), see: allowed, change: allowed},
	} {
		expect.Equal(t, c.name+" seeing", outcome(c.actor.MaySee(account)), c.see)
		expect.Equal(t, c.name+" changing", outcome(c.actor.MayChange(account)), c.change)
	}
}
