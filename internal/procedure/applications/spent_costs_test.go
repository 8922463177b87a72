package applications_test

import (
	"strings"
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func billingCosts(app *testapp.App, r *requests.Request) func(*usecase.Op) (db.Bill, error) {
	return func(op *usecase.Op) (db.Bill, error) {
		stored, err := requests.ByID(op, r.ID)
		testapp.Must(app.T, err)
		return applications.BillSpentCosts(op, stored, 55_000, "調査と設計")
	}
}

func withdrawn(app *testapp.App, f form) *requests.Request {
	app.T.Helper()
	r := verified(app, f)
	testapp.Must(app.T, app.Act(testapp.AsVisitor(), func(op *usecase.Op) error { return decisions.Withdraw(op, r) }))
	return r
}

func TestTheGridsSpentCostsAreBilledToOneWhoNeverHadAContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	t.Cleanup(app.Check)
	r := withdrawn(app, movingIn())
	app.ExpectOnlyRole("billing them", access.Billing, app.AddSite(testapp.Site{}),
		testapp.ErrorOf(billingCosts(app, r)))

	invoice := testapp.MustCall(app, access.Operator(), billingCosts(app, r))

	expect.List(t, "total and tax", []int64{invoice.Total, invoice.Tax}, 55_000, 5_000)
	expect.Contains(t, "mail", strings.Join(app.MailTo(applicant), ""), invoice.Number, "/activate/")
	expect.Refused(t, "a second time", app.Try(0, testapp.ErrorOf(billingCosts(app, r))), fault.KindConflict)
	carrier := app.At(point)
	app.Pay(invoice, 55_000)
	expect.Equal(t, "balance", app.Balance(carrier), 0)
	expect.Allowed(t, "another contract for the same days",
		app.Act(support(), accepting(verified(app, movingIn()), screened())))
}

func TestNoCostsAreBilledForADeclinedApplicationOrOneThatCouldBeCooledOff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	declined := verified(app, movingIn())
	testapp.Must(t, app.Decide(declined, decisions.Decline, "供給できないため"))
	for name, r := range map[string]*requests.Request{
		"declined": declined,
		"waiting":  verified(app, movingIn()),
		"a sale":   withdrawn(app, atTheDoor()),
	} {
		expect.Refused(t, name, app.Try(0, testapp.ErrorOf(billingCosts(app, r))), fault.KindConflict)
	}
}

func TestSpentCostsOfNothingAreRefusedAndLeaveNoCustomerBehind(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := app.Reread(withdrawn(app, movingIn()))
	nothing := func(op *usecase.Op) (db.Bill, error) { return applications.BillSpentCosts(op, r, 0, "") }

	expect.Invalid(t, "0 yen", app.Try(0, testapp.ErrorOf(nothing)), "yen")
	expect.Equal(t, "contracts", contractCount(app), 0)
}

func TestSpentCostsGoToWhereTheApplicantLivesAndNeverToTheSite(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.PostUntilStart = customers.Address{PostalCode: "1000001", Line: "東京都千代田区架空1"}

	testapp.MustCall(app, access.Operator(), billingCosts(app, withdrawn(app, f)))
	app.GoTo("2027-01-10")

	carrier := app.At(point)
	expect.Equal(t, "post", app.CustomerOf(carrier).Address, "東京都千代田区架空1")
	expect.Equal(t, "why it supplies nothing", carrier.EndReason, contracts.EndNeverFormed)
}

func TestACustomersSpentCostsGoOnTheAccountThatTheyHave(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := testapp.MustCall(app, testapp.AsHolder(c), submitting(movingIn()))
	testapp.Must(t, app.Withdraw(r))

	testapp.MustCall(app, access.Operator(), billingCosts(app, r))

	expect.Equal(t, "balance", app.Balance(c), 55_000)
}
