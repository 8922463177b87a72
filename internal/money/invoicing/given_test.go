package invoicing_test

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/store/db"
)

func monthOf(text string) billing.Month { return testapp.Date(text + "-01").Month() }

func span(from, to string) billing.Span {
	return billing.Span{From: testapp.Date(from), To: testapp.Date(to)}
}

func gatherer(app *testapp.App) *invoicing.Gatherer {
	app.T.Helper()
	g, err := invoicing.NewGatherer(app.Op())
	testapp.Must(app.T, err)
	return g
}

// inputsOf gathers a month as a run on the 3rd of the next would.
func inputsOf(app *testapp.App, c *contracts.Contract, month string) *invoicing.Inputs {
	app.T.Helper()
	m := monthOf(month)
	in, err := gatherer(app).Inputs(app.Reload(c), m, (m + 1).Day(3))
	testapp.Must(app.T, err)
	return in
}

// changeOn writes a row of a contract's history, with none of a request's checks.
func changeOn(app *testapp.App, c *contracts.Contract, day string, change db.ContractChange) {
	app.T.Helper()
	change.EffectiveOn = testapp.Date(day)
	change.Reason = contracts.ReasonPlan
	app.Do(c.CustomerID, func(op *usecase.Op) error { return c.Append(op, change) })
}

// lowerPowerFactor sets it to 90 %. Unlike an import, it queues no recheck.
func lowerPowerFactor(app *testapp.App, c *contracts.Contract, month string) {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) error { return op.Q.SetPowerFactor(op, c.SupplyPoint, monthOf(month), 90) })
}

// runDated bills a month, dated on any day.
func runDated(app *testapp.App, month, day string) invoicing.Totals {
	app.T.Helper()
	run := invoicing.Run{Month: monthOf(month), On: testapp.Date(day)}
	totals, err := run.Do(app.T.Context(), app.App, access.Operator())
	testapp.Must(app.T, err)
	return totals
}

func chargeOf(c *contracts.Contract, kind billing.LineKind, yen int64, basis invoicing.Basis) db.Charge {
	return db.Charge{ContractID: c.ID, Kind: string(kind), Amount: yen, Basis: db.JSON(basis)}
}

// addCharge stores a charge, and never invoices it.
func addCharge(app *testapp.App, charge db.Charge) {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) error { return invoicing.AddCharge(op, charge) })
}

// invoiceDamages issues a one-off invoice for 500 yen today.
func invoiceDamages(app *testapp.App, c *contracts.Contract) db.Bill {
	app.T.Helper()
	addCharge(app, chargeOf(c, billing.LineDamage, 500, invoicing.Basis{}))
	return testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (db.Bill, error) {
		return invoicing.InvoiceNow(op, c)
	})
}

// fillFirstBatch adds 100 contracts that start too late to be billed, so that the next is in a second batch.
func fillFirstBatch(app *testapp.App) {
	app.T.Helper()
	first := app.AddSite(testapp.Site{Start: "2028-01-01"})
	for range 99 {
		app.AddSite(testapp.Site{Start: "2028-01-01", HeldWith: first})
	}
}

// The two choices of a paper statement.
const (
	withPaper    = true
	withoutPaper = false
)

func setPaper(app *testapp.App, c *contracts.Contract, paper bool) {
	app.T.Helper()
	app.Do(c.CustomerID, func(op *usecase.Op) error {
		_, err := payments.SetPaper(op, c.ID, paper)
		return err
	})
}

func coolOff(app *testapp.App, c *contracts.Contract) {
	app.T.Helper()
	testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return coolingoff.Send(op, c.ID, coolingoff.Notice{})
	})
}
