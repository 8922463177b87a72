package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func askToRegister(app *testapp.App, c *contracts.Contract, day string) {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) error { return op.Q.AddRegistrationAsk(op, c.ID, testapp.Date(day)) })
}

func nextPayment(app *testapp.App, c *contracts.Contract) billing.Payment {
	app.T.Helper()
	way, err := invoicing.NextPayment(app.Op(), c)
	testapp.Must(app.T, err)
	return way
}

func TestOnlyOneWhoWasAskedAndHasNotRegisteredBearsTheSlipFee(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	asked := app.AddSite(testapp.Home(billing.Card))
	neverAsked := app.AddSite(testapp.Home(billing.Card))
	registered := app.AddSite(testapp.Home(billing.Debit))
	askToRegister(app, asked, "2027-02-01")
	askToRegister(app, registered, "2027-02-01")
	app.Meter(neverAsked, "2027-02-01", "2027-03-31", testapp.UsualLoad)
	app.Meter(registered, "2027-02-01", "2027-03-31", testapp.UsualLoad)
	expect.Equal(t, "foretold before any bill", nextPayment(app, asked), billing.Card)

	expect.Equal(t, "the first bill", app.BillOnTime(asked, "2027-02").Priced.Fees, 0)
	expect.Equal(t, "foretold on its day", nextPayment(app, asked), billing.Slip)
	expect.Equal(t, "the second", app.BillOnTime(asked, "2027-03").Priced.Fees, 420)

	expect.Equal(t, "a neighbour who was never asked", app.Bill(neverAsked, "2027-03").Priced.Fees, 0)
	expect.Equal(t, "one who has registered", app.Bill(registered, "2027-03").Priced.Fees, 0)
}

func TestBillsOfOneDayCountAsOneTowardsTheSlipFee(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Card))
	askToRegister(app, c, "2027-02-01")
	app.Meter(c, "2027-02-01", "2027-03-31", testapp.UsualLoad)
	app.SetDay("2027-04-03")

	app.Run("2027-02")
	app.Run("2027-03")

	expect.Equal(t, "fees", app.Bill(c, "2027-03").Priced.Fees, 0)
}

func TestOnlyANewMonthlyBillAfterTheAskCountsTowardsTheSlipFee(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Card))
	askToRegister(app, c, "2027-03-03")
	expect.Equal(t, "after a bill of the same day", nextPayment(app, c), billing.Card)

	app.SetDay("2027-03-10")
	app.CorrectTo(c, bill, 300)
	expect.Equal(t, "after a correction", nextPayment(app, c), billing.Card)

	invoiceDamages(app, c)
	expect.Equal(t, "after a one-off invoice", nextPayment(app, c), billing.Card)
}
