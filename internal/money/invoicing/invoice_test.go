package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func nextMonth(app *testapp.App, c *contracts.Contract) string {
	app.T.Helper()
	m, err := invoicing.NextMonth(app.Op(), c)
	testapp.Must(app.T, err)
	return m.String()
}

func TestAFirstBillIsForLastMonthUnlessTheContractCameLater(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	imported := testapp.Site{Contract: db.Contract{FirstBillMonth: monthOf("2027-01")}}
	expect.Equal(t, "an old contract", nextMonth(app, app.AddSite(testapp.Site{})), "2026-11")
	expect.Equal(t, "one still to start", nextMonth(app, app.AddSite(testapp.Home(billing.Slip))), "2027-02")
	expect.Equal(t, "one with a first bill month", nextMonth(app, app.AddSite(imported)), "2027-01")
}

func TestTheNextBillFollowsTheNewestMonthlyOne(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.SetDay("2027-08-01")
	invoiceDamages(app, c)
	expect.Equal(t, "month", nextMonth(app, c), "2027-03")
}

func TestABillOpensOnlyToItsOwnCustomer(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	opening := func(op *usecase.Op) (*invoicing.Invoice, error) { return invoicing.Own(op, bill.Number) }

	own := testapp.MustCall(app, testapp.AsHolder(c), opening)
	_, err := testapp.Call(app, testapp.AsHolder(app.AddSite(testapp.Site{Start: "2027-03-01"})), opening)

	expect.Equal(t, "its addressee", own.Heading.Name, app.CustomerOf(c).Name)
	expect.Refused(t, "a stranger", err, fault.KindNotFound)
}

func TestABillIsPricedAgainFromTheReadingsOfItsDay(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.MeterMonth(c, "2027-02", 500)

	again, err := app.Bill(c, "2027-02").Reprice(app.Op())

	testapp.Must(t, err)
	expect.List(t, "kWh and total", []int64{again.KWh, again.Total}, 538, bill.Total)
}

func TestABillLeadsThroughItsCorrectionsToTheOneThatStands(t *testing.T) {
	app, c, first := testapp.FirstBill(t, testapp.Home(billing.Slip))
	third := app.CorrectTo(c, app.CorrectTo(c, first, 300), 200)

	standing, err := invoicing.Standing(app.Op(), app.Now(first))

	testapp.Must(t, err)
	expect.Equal(t, "the bill", standing.Number, third.Number)
	expect.Equal(t, "its original", app.Bill(c, "2027-02").Inputs.Origin, first.Number)
}

func TestVoidingAContractsBillsReleasesWhatWasPaidAndCancelsItsCharges(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, bill := app.Billed(testapp.Home(billing.Slip))
	lowered := app.CorrectTo(c, bill, 300)
	app.Pay(lowered, 1000)
	app.Pay(invoiceDamages(app, c), 200)
	raise(app, c, billing.LineDamage, 70)
	app.SetDay("2027-03-10")

	released := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (int64, error) {
		return invoicing.VoidAll(op, c)
	})

	expect.Equal(t, "released", released, 1200)
	expect.Equal(t, "balance", app.Balance(c), -1200)
	expect.Equal(t, "the bill is cancelled", present(app, lowered).Cancelled, true)
	expect.Equal(t, "the one that it had replaced", present(app, bill).Cancelled, false)
	standing, err := invoicing.Standing(app.Op(), app.Now(bill))
	testapp.Must(t, err)
	expect.Date(t, "what stands is void since", standing.VoidedOn, "2027-03-10")
	expect.List(t, "charges on a later bill", app.BillOnTime(c, "2027-03").Inputs.Extras)
}
