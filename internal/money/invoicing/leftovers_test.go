package invoicing_test

import (
	"slices"
	"testing"

	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// leaveShortfall has a customer overpay a bill by 900 yen, get that back, and lose the payment.
func leaveShortfall(app *testapp.App, c *contracts.Contract, bill db.Bill) {
	app.T.Helper()
	p := app.Pay(bill, bill.Total+900)
	app.Refund(c)
	app.Reverse(p)
}

// leftovers does the daily work, and returns a customer's open one-off invoices.
func leftovers(app *testapp.App, c *contracts.Contract) (invoices []db.Bill) {
	app.T.Helper()
	testapp.Must(app.T, invoicing.InvoiceLeftovers(app.T.Context(), app.App))
	open, err := app.Op().Q.OpenBills(app.T.Context(), c.CustomerID)
	testapp.Must(app.T, err)
	return slices.DeleteFunc(open, func(b db.Bill) bool { return b.Kind != invoicing.KindOneOff })
}

func onlyFebruary() testapp.Site { return testapp.Site{Start: "2027-02-01", End: "2027-03-01"} }

func TestAFormerCustomersShortfallIsInvoicedOnceOnTheirNewestContract(t *testing.T) {
	app, first, bill := testapp.FirstBill(t, onlyFebruary())
	site := onlyFebruary()
	site.HeldWith = first
	newest, second := app.Billed(site)
	app.Pay(second, second.Total)
	leaveShortfall(app, first, bill)

	leftovers(app, first)
	invoices := leftovers(app, first)

	if len(invoices) != 1 {
		t.Fatalf("got %d invoices, want 1", len(invoices))
	}
	expect.List(t, "total and carried", []int64{invoices[0].Total, invoices[0].Carried}, 0, 900)
	expect.Equal(t, "contract", invoices[0].ContractID, newest.ID)
}

func TestAShortfallWaitsWhileAnyContractWillBeBilled(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, onlyFebruary())
	app.AddSite(testapp.Site{Start: "2027-03-01", HeldWith: c})
	leaveShortfall(app, c, bill)
	expect.Equal(t, "invoices", len(leftovers(app, c)), 0)
}

func TestAnEndedContractWithNothingLeftGetsNoInvoice(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, onlyFebruary())
	leftovers(app, c)
	expect.Equal(t, "invoices", app.Audited(c.CustomerID, "bill.one_off"), 0)
}

func TestLeftoverChargesAreFoundInEveryBatch(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	fillFirstBatch(app)
	c, _ := app.Billed(onlyFebruary())
	addCharge(app, chargeOf(c, billing.LineDamage, 500, invoicing.Basis{}))
	expect.Equal(t, "invoices", len(leftovers(app, c)), 1)
}

func TestAChargeOnAContractCancelledBeforeItsStartIsInvoicedAtOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-02-10", End: "2027-02-10"})

	expect.Equal(t, "the invoice", raise(app, c, billing.LineDamage, 500).Total, 500)

	app.SetDay("2027-02-10")
	expect.Equal(t, "invoices by the day it would have started", len(leftovers(app, c)), 1)
}
