package customers_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestDetailsAreChangedOnlyByFullMembersAndStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	customer := app.CustomerOf(c)
	visitor := access.Actor{Kind: access.Visitor, CustomerID: c.CustomerID}

	// These act on the actor's own account, so another customer cannot even name this one.
	for name, act := range map[string]func(*usecase.Op) error{
		"editing":       func(op *usecase.Op) error { return customers.Edit(op, customer) },
		"choosing post": func(op *usecase.Op) error { return customers.ChoosePost(op, byPost) },
	} {
		expect.Refused(t, name+" by a visitor", app.Preview(visitor, act), fault.KindNotFound)
		expect.Refused(t, name+" by a read-only member", app.Preview(testapp.AsReader(c), act), fault.KindForbidden)
		expect.Allowed(t, name+" by the customer", app.Preview(testapp.AsHolder(c), act))
		expect.Allowed(t, name+" by support", app.Preview(testapp.AsStaff(access.Support, c), act))
	}
}

func TestOnlyStaffSearchKeepNotesAndMendSpelling(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	for name, act := range map[string]func(*usecase.Op) error{
		"searching": func(op *usecase.Op) error {
			_, _, err := customers.Search(op, "見本")
			return err
		},
		"noting": func(op *usecase.Op) error { return customers.AddNote(op, "メモ") },
		"mending": func(op *usecase.Op) error {
			return customers.MendSpelling(op, customers.Names{Name: "見本 髙子"}, "免許証")
		},
	} {
		app.ExpectOnlyRole(name, access.Support, c, act)
		expect.Refused(t, name+" by a visitor", app.Preview(testapp.AsVisitor(), act), fault.KindForbidden)
	}
}
