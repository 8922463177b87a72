package usage_test

import (
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func dailyExport(app *testapp.App, sites ...*contracts.Contract) usage.Export {
	return usage.Export{Contracts: sites, Span: billing.Span{To: app.Today()}, Resolution: usage.Daily}
}

// countRows returns how many rows an actor gets of an export, with its header.
func countRows(app *testapp.App, actor access.Actor, e usage.Export) (int, error) {
	rows := 0
	err := app.Preview(actor, func(op *usecase.Op) error {
		return e.Write(op, func(...table.Cell) error {
			rows++
			return nil
		})
	})
	return rows, err
}

func TestThePreviousOccupantsUseIsNeverShown(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-21")
	app.Meter(c, "2025-11-01", "2026-11-30", 100)

	report := explore(app, c, usage.Month, "2026-11-21")
	rows, err := countRows(app, testapp.AsHolder(c), dailyExport(app, c))

	testapp.Must(t, err)
	expect.Equal(t, "the month's use", report.Sum.Total, 48_000)
	expect.Equal(t, "last year's half hours", report.Earlier.Present, 0)
	expect.Equal(t, "the header and ten days", rows, 11)
}

func TestNothingIsExportedUnlessTheActorMaySeeEverySite(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	own := app.AddSite(testapp.Site{})
	other := app.AddSite(testapp.Site{})
	both := dailyExport(app, own, other)

	for who, actor := range map[string]access.Actor{
		"a visitor":             testapp.AsVisitor(),
		"the first's customer":  testapp.AsHolder(own),
		"the second's customer": testapp.AsHolder(other),
	} {
		rows, err := countRows(app, actor, both)
		expect.Refused(t, "a table for "+who, err, fault.KindNotFound)
		expect.Equal(t, "rows for "+who, rows, 0)

		var feed strings.Builder
		err = app.Preview(actor, func(op *usecase.Op) error { return both.WriteGreenButton(op, &feed) })
		expect.Refused(t, "a feed for "+who, err, fault.KindNotFound)
		expect.Equal(t, "the feed for "+who, feed.String(), "")
	}

	_, err := countRows(app, testapp.AsReader(own), dailyExport(app, own))
	expect.Allowed(t, "their own, for a read-only member", err)
	_, err = countRows(app, testapp.AsStaff(access.Support, nil), both)
	expect.Allowed(t, "both, for support", err)
}
