package payments_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAnAccountCountsOnceStaffConfirmIt(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.ExpectOnlyHolder("registering", c, testapp.ErrorOf(func(op *usecase.Op) (*requests.Request, error) {
		return payments.RegisterAccount(op, c.ID, testapp.SampleAccount())
	}))

	r := app.RegisterAccount(c)
	expect.Equal(t, "before", app.Reload(c).On(app.Today()).Payment, billing.Slip)
	expect.Lacks(t, "the request", app.FactsOf(r), "7654321")
	expect.Contains(t, "the request", app.FactsOf(r), "****321")
	expect.Contains(t, "documents", fmt.Sprint(app.Shelf(c)), "mandate form")

	confirm(app, r)
	expect.Equal(t, "after", app.Reload(c).On(app.Today()).Payment, billing.Debit)
	expect.Equal(t, "the request", app.StateOf(r), requests.Done)
	expect.Equal(t, "a bill issued for a slip is not debited", app.RequestDebits("2027-03-25").Bills, 0)
}

func TestANewAccountReplacesTheOldAndADeclinedOneIsForgotten(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	confirm(app, app.RegisterAccount(c))
	testapp.Must(t, app.Decide(app.RegisterAccount(c), decisions.Decline, "印鑑の相違"))

	expect.List(t, "newest first", mandateStates(app, c),
		contracts.MandateRetired, contracts.MandateActive, contracts.MandateRetired)
}
