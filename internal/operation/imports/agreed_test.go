package imports_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/operation/imports"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func agreement(from, to string, total billing.Wh) imports.Agreement {
	return imports.Agreement{Span: billing.Span{From: date(from), To: date(to)}, Total: total, Reason: "計器の故障"}
}

func agreeing(c *contracts.Contract, a imports.Agreement) func(*usecase.Op) (int, error) {
	return func(op *usecase.Op) (int, error) { return imports.Agree(op, c.ID, a) }
}

func homeSinceNovember(app *testapp.App) *contracts.Contract {
	return app.AddSite(testapp.Site{Start: "2026-11-01", Contract: db.Contract{SupplyPoint: point}})
}

func TestAMissingHalfHourHoldsTheBillUntilAgreedUsageFillsOnlyTheGap(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := homeSinceNovember(app)
	app.Meter(c, "2026-11-01", "2026-11-28", 100)
	partial := billing.BlankDay()
	partial[0] = 0
	file := demo.AppendDay(demo.ReadingsHeader(), point, date("2026-11-29"), "confirmed", *partial)
	app.Import("readings", string(file))
	expect.Equal(t, "bills held", app.Run("2026-11").Held, 1)

	filled := testapp.MustCall(app, testapp.AsStaff(access.Billing, c),
		agreeing(c, agreement("2026-11-28", "2026-11-30", 9_547)))
	app.Run("2026-11")

	expect.Equal(t, "half hours filled", filled, 47+48)
	expect.Equal(t, "a metered half hour", day(t, app, "2026-11-28")[0], 100)
	expect.Equal(t, "a metered zero", day(t, app, "2026-11-29")[0], 0)
	var spread billing.Wh
	for _, wh := range append(day(t, app, "2026-11-29")[1:], day(t, app, "2026-11-30")[:]...) {
		spread += wh
		expect.Equal(t, "it is even, to a Wh", wh == 100 || wh == 101, true)
	}
	expect.Equal(t, "total", spread, 9_547)
	expect.List(t, "days that the bill says were agreed", app.Bill(c, "2026-11").Inputs.AgreedDays,
		date("2026-11-29"), date("2026-11-30"))
	expect.Contains(t, "inbox", app.InboxOf(c), "settled by agreement", "計器の故障")
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "readings.agree"), 1)
}

func TestAgreedUsageReplacesReadingsOnlyIfAskedAndSendsTheirBillToStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := homeSinceNovember(app)
	app.Meter(c, "2026-11-01", "2026-11-30", 100)
	app.Run("2026-11")
	a := agreement("2026-11-30", "2026-11-30", 480)
	expect.Invalid(t, "with nothing missing", app.Try(c.CustomerID, testapp.ErrorOf(agreeing(c, a))), "replace")

	a.Replace = true
	app.Do(c.CustomerID, testapp.ErrorOf(agreeing(c, a)))
	app.GoTo("2026-12-20")

	expect.Equal(t, "a replaced half hour", day(t, app, "2026-11-30")[0], 10)
	expect.Equal(t, "corrections waiting", len(app.Queue(requests.Correction)), 1)
}

func TestBillingStaffAgreeUpToAYearOfTheContractsOwnPastDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	try := func(from, to string) func(*usecase.Op) error {
		return testapp.ErrorOf(agreeing(c, agreement(from, to, 1000)))
	}

	app.ExpectOnlyRole("agreeing", access.Billing, c, try("2026-12-19", "2026-12-19"))
	for _, span := range []struct{ from, to, invalid string }{
		{from: "2026-12-19", to: "2026-12-20", invalid: "to"},
		{from: "2026-12-19", to: "2026-12-18", invalid: "to"},
		{from: "2025-03-31", to: "2025-04-01", invalid: "to"},
		{from: "2025-04-01", to: "2026-04-01"},
		{from: "2025-04-01", to: "2026-04-02", invalid: "to"},
	} {
		err := app.Preview(testapp.AsStaff(access.Billing, c), try(span.from, span.to))
		expect.Verdict(t, span.from+" to "+span.to, err, span.invalid)
	}
}
