package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

// pricedFebruary starts a parallel test with a home whose February is priced, and not yet committed.
func pricedFebruary(t *testing.T) (*testapp.App, *contracts.Contract, invoicing.PricedBatch) {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Slip))
	app.MeterMonth(c, "2027-02", testapp.UsualLoad)
	app.SetDay("2027-03-03")
	batch, err := invoicing.Run{Month: monthOf("2027-02"), On: app.Today()}.PriceFirstBatch(t.Context(), app.App)
	testapp.Must(t, err)
	return app, c, batch
}

func TestReadingsThatArriveDuringARunAreBilled(t *testing.T) {
	app, c, batch := pricedFebruary(t)
	app.MeterMonth(c, "2027-02", 500)

	app.Do(0, batch.Commit)

	expect.Equal(t, "28 days of 24 kWh", app.Bill(c, "2027-02").Kwh, 672)
}

func TestAChargeRaisedDuringARunIsOnItsBill(t *testing.T) {
	app, c, batch := pricedFebruary(t)
	raise(app, c, billing.LineDamage, 500)

	app.Do(0, batch.Commit)

	expect.Equal(t, "damages", app.Bill(c, "2027-02").Priced.UntaxedExtras, 500)
}

func TestTwoRunsAtOnceIssueOneBill(t *testing.T) {
	app, c, batch := pricedFebruary(t)
	app.Run("2027-02")

	app.Do(0, batch.Commit)

	expect.Equal(t, "bills", len(app.Account(c).Bills), 1)
	expect.Equal(t, "audited", app.Audited(0, "bills.issue.2027-02"), 1)
}

func TestABatchIsPricedAgainOnlyAfterWhatCouldChangeIt(t *testing.T) {
	app, c, batch := pricedFebruary(t)
	stranger := c.CustomerID + 1
	for _, test := range []struct {
		name       string
		action     string
		customerID int64
		times      int
		stale      bool
	}{
		{name: "nothing"},
		{name: "an import", action: "import.readings", times: 1, stale: true},
		{name: "an act on its customer", action: "charge.raise", customerID: c.CustomerID, times: 1, stale: true},
		{name: "an act on another", action: "charge.raise", customerID: stranger, times: 1},
		{name: "a staff sign-in", action: "session.start", times: 1},
		{name: "another batch of its month", action: "bills.issue.2027-02", times: 1},
		{name: "another month's run", action: "bills.issue.2027-01", times: 1, stale: true},
		{name: "more than it can read through", action: "session.start", times: usecase.AuditPage, stale: true},
	} {
		testapp.Must(t, app.Preview(access.Operator(), func(op *usecase.Op) error {
			for range test.times {
				testapp.Must(t, op.Audit(test.action, test.customerID, lang.Same("見本")))
			}
			stale, err := batch.Stale(op)
			expect.Equal(t, "stale after "+test.name, stale, test.stale)
			return err
		}))
	}
}

func TestABatchWithBillsFromAnEarlierRunIsNotStale(t *testing.T) {
	app, _, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	batch, err := invoicing.Run{Month: monthOf("2027-02"), On: app.Today()}.PriceFirstBatch(t.Context(), app.App)
	testapp.Must(t, err)
	expect.Equal(t, "stale", testapp.MustCall(app, access.Operator(), batch.Stale), false)
}

func TestABatchWithNoContractsIssuesNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	batch, err := invoicing.Run{Month: monthOf("2026-11"), On: app.Today()}.PriceFirstBatch(t.Context(), app.App)
	testapp.Must(t, err)

	app.Do(0, batch.Commit)

	expect.Equal(t, "audited", app.Audited(0, "bills.issue.2026-11"), 0)
}

func TestARunAddsUpAndReportsEveryBatch(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	first := app.AddSite(testapp.Home(billing.Slip))
	fillFirstBatch(app)
	last := app.AddSite(testapp.Home(billing.Slip))
	app.MeterMonth(first, "2027-02", testapp.UsualLoad)
	app.MeterMonth(last, "2027-02", 500)
	app.SetDay("2027-03-03")
	var sizes []int
	var outcomes []invoicing.Outcome
	run := invoicing.Run{Month: monthOf("2027-02"), On: app.Today(), Report: func(seen int, batch []invoicing.Outcome) {
		sizes = append(sizes, seen)
		outcomes = append(outcomes, batch...)
	}}

	totals, err := run.Do(t.Context(), app.App, access.Operator())

	testapp.Must(t, err)
	expect.Equal(t, "totals", totals, invoicing.Totals{Issued: 2, Yen: app.Balance(first) + app.Balance(last)})
	expect.List(t, "contracts seen", sizes, 100, 2)
	expect.List(t, "outcomes", outcomes,
		invoicing.Outcome{
			CustomerID:  first.CustomerID,
			SupplyPoint: first.SupplyPoint,
			KWh:         538,
			Total:       app.Balance(first),
		},
		invoicing.Outcome{
			CustomerID:  last.CustomerID,
			SupplyPoint: last.SupplyPoint,
			KWh:         672,
			Total:       app.Balance(last),
		})
}

func TestARunThatOnlyHoldsIsNotAuditedAsIssuing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.AddSite(testapp.Site{})
	expect.Equal(t, "totals", app.Run("2026-11"), invoicing.Totals{Held: 1})
	expect.Equal(t, "audited", app.Audited(0, "bills.issue.2026-11"), 0)
}
