package imports_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/format/formattest"
	"mypage/internal/format/table"
	"mypage/internal/operation/imports"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

// revision is the grid's nth word on the month: n+1 kWh, at a power factor of 90+n.
func revision(n int) formattest.File {
	return formattest.File{
		Name:    fmt.Sprintf("W5121020261201%02d00000.xml", n),
		Content: formattest.Monthly(fmt.Sprint(n+1), fmt.Sprint("<JP06406>", 90+n, "</JP06406>")),
	}
}

func importNamed(app *testapp.App, file formattest.File) imports.Report {
	app.T.Helper()
	kind, err := imports.KindNamed("readings")
	testapp.Must(app.T, err)
	source := table.Bytes(file.Name, []byte(file.Content))
	report, err := kind.Run(app.T.Context(), app.App, access.Operator(), source, imports.Options{})
	testapp.Must(app.T, err)
	return report
}

func TestTheHighestRevisionWinsInAnyOrderApartOrInOneZip(t *testing.T) {
	t.Parallel()
	for _, order := range [][]int{{0, 1, 2}, {2, 1, 0}, {1, 2, 0}, {2, 0, 1}} {
		apart, together := testapp.New(t), testapp.New(t)
		var files []formattest.File
		for _, n := range order {
			importNamed(apart, revision(n))
			files = append(files, revision(n))
		}
		together.Import("readings", formattest.Archive(t, files...))

		for _, app := range []*testapp.App{apart, together} {
			factor, err := app.Op().Q.PowerFactor(t.Context(), point, billing.NewMonth(2026, 11))
			testapp.Must(t, err)
			expect.Equal(t, fmt.Sprint(order, ": Wh"), day(t, app, "2026-11-30")[0], 3000)
			expect.Equal(t, fmt.Sprint(order, ": power factor"), factor, 92)
		}
	}
}

func TestALateOldRevisionUndoesNoCorrectionAndANewOneMayRepeatAnOld(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	importNamed(app, revision(1))
	app.Import("readings", "supply_point,start,kwh\n"+point+",2026-11-30 00:00,7\n")

	expect.Equal(t, "the old one's counts", countsOf(importNamed(app, revision(0))), counts{unchanged: 1})
	expect.Equal(t, "staff's correction", day(t, app, "2026-11-30")[0], 7000)

	importNamed(app, formattest.File{Name: revision(2).Name, Content: revision(0).Content})
	expect.Equal(t, "the first value, sent again", day(t, app, "2026-11-30")[0], 1000)
}

func TestATotalThatDisagreesAndAPointWithNoDataAreReported(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.AddHome(0, "2026-11-01")

	report := app.Import("readings", formattest.Monthly("0.4", "<JP06426>269</JP06426>"))

	expect.Contains(t, "notes", notesOf(report), "JP06426", point, "0199990000000000000099")
	expect.Equal(t, "tasks", app.TasksSaying("269"), 1)
}
