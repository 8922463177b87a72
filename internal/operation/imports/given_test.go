package imports_test

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/demo"
	"mypage/internal/format/formattest"
	"mypage/internal/format/table"
	"mypage/internal/operation/imports"
	"mypage/internal/supply/metering"
	"mypage/internal/testapp"
	"mypage/store/db"
)

const point = formattest.Point

var date = testapp.Date

// day returns what the customer is shown of a day at the point.
func day(t *testing.T, app *testapp.App, on string) *billing.DayReadings {
	t.Helper()
	d := date(on)
	shown, err := metering.Shown(app.Op(), point, billing.Span{From: d, To: d})
	testapp.Must(t, err)
	return cmp.Or(shown.Readings[d], billing.BlankDay())
}

// counts is what a report counted.
type counts struct{ added, corrected, unchanged int }

func countsOf(r imports.Report) counts {
	return counts{added: r.Added, corrected: r.Corrected, unchanged: r.Unchanged}
}

func notesOf(r imports.Report) string { return db.JSON(r.Notes) }

// columnsAtFault lists the columns that a refused file's faults name, or the error if it is of another kind.
func columnsAtFault(_ imports.Report, err error) string {
	faults, refused := errors.AsType[*table.Faults](err)
	switch {
	case err == nil:
		return ""
	case !refused:
		return err.Error()
	}
	var columns []string
	for _, f := range faults.List {
		columns = append(columns, cmp.Or(f.Column, "the file"))
	}
	return strings.Join(slices.Compact(columns), " ")
}

func run(app *testapp.App, actor access.Actor, kind, content string, options imports.Options) (imports.Report, error) {
	app.T.Helper()
	k, err := imports.KindNamed(kind)
	testapp.Must(app.T, err)
	return k.Run(app.T.Context(), app.App, actor, table.Bytes(kind+".csv", []byte(content)), options)
}

func dryRun(app *testapp.App, kind, content string) (imports.Report, error) {
	app.T.Helper()
	return run(app, access.Operator(), kind, content, imports.Options{DryRun: true})
}

// readingsFile gives the same confirmed value for every half hour of some days.
func readingsFile(supplyPoint string, wh billing.Wh, days ...string) string {
	var values billing.DayReadings
	for slot := range values {
		values[slot] = wh
	}
	file := demo.ReadingsHeader()
	for _, d := range days {
		file = demo.AppendDay(file, supplyPoint, date(d), "confirmed", values)
	}
	return string(file)
}

// storedLayers counts the rows of readings in a month, committed or not.
func storedLayers(app *testapp.App, month string) int {
	app.T.Helper()
	span := date(month + "-01").Month().Span()
	rows, err := app.Op().Q.ReadingLayers(app.T.Context(), db.ReadingLayersParams{
		MonthNumber: int64(span.From.Month()), SupplyPoint: point, FirstDay: int64(span.From), LastDay: int64(span.To),
	})
	testapp.Must(app.T, err)
	return len(rows)
}

const pricesHeader = "month,class,adjustment,subsidy,surcharge\n"
