package applications_test

import (
	"strings"
	"testing"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// moving is a customer who has asked to leave on 10 January, for movingIn's address.
func moving(app *testapp.App, edit ...func(*applications.Moving)) (*contracts.Contract, *requests.Request) {
	old := app.AddSite(testapp.Site{})
	app.EditCustomer(old, func(customer *db.Customer) { customer.Address = old.Address })
	return old, moveFrom(app, old, edit...)
}

func moveFrom(app *testapp.App, old *contracts.Contract, edit ...func(*applications.Moving)) *requests.Request {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsHolder(old), func(op *usecase.Op) (*requests.Request, error) {
		m := applications.Moving{Form: testapp.Accepting(op, movingIn()), From: old.ID, LeavingOn: date("2027-01-10")}
		for _, change := range edit {
			change(&m)
		}
		return applications.Move(op, m)
	})
}

func TestAMoveIsOneErrandAndItsPostFollows(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, r := moving(app)
	expect.Equal(t, "references told", strings.Count(app.InboxOf(old), "Reference: "), 1)
	expect.Contains(t, "facts", app.FactsOf(r), "Old address: Last day of supply: 9 Jan 2027", "Post: From 10 Jan 2027")
	accept(app, r, screened())

	app.GoTo("2027-01-09")
	expect.Equal(t, "post on the last day", app.CustomerOf(old).Address, old.Address)
	app.GoTo("2027-01-10")

	expect.Lacks(t, "inbox", app.InboxOf(old), r.Reference+"-E")
	final := app.BillOnTime(old, "2027-01")
	expect.Date(t, "the final bill", final.ToOn, "2027-01-09")
	expect.Equal(t, "its address", final.Heading.Address, "富良野市架空町7")
}

func TestPostStaysForOneWhoSaysSo(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old, _ := moving(app, func(m *applications.Moving) { m.KeepPost = true })
	app.GoTo("2027-01-10")
	expect.Equal(t, "post", app.CustomerOf(old).Address, old.Address)
}

func TestAMoveNamesTheBookedPlanThatItCancels(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old := app.AddSite(testapp.Site{})
	plan := testapp.MustCall(app, testapp.AsHolder(old), func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestPlan(op, old.ID, changes.PlanChange{Plan: "lv-flat", Attested: true})
	})
	expect.Contains(t, "facts", app.FactsOf(moveFrom(app, old)), "This cancels: Change of plan ("+plan.Reference+")")
}
