package imports_test

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/demo"
	"mypage/internal/fault"
	"mypage/internal/format/table"
	"mypage/internal/imports"
	"mypage/internal/metering"
	"mypage/internal/requests"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

var date = testapp.Date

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

func run(app *testapp.App, actor core.Actor, kind, content string, options imports.Options) (imports.Report, error) {
	app.T.Helper()
	k, err := imports.KindNamed(kind)
	testapp.Must(app.T, err)
	return k.Run(app.T.Context(), app.App, actor, table.Bytes(kind+".csv", []byte(content)), options)
}

func dryRun(app *testapp.App, kind, content string) (imports.Report, error) {
	app.T.Helper()
	return run(app, core.Operator(), kind, content, imports.Options{DryRun: true})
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

func TestOnlyBillingStaffImport(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	for _, kind := range imports.Kinds() {
		for _, actor := range []core.Actor{testapp.AsVisitor(), testapp.AsHolder(c), testapp.AsStaff(core.Support, nil)} {
			_, err := run(app, actor, kind.Name, "", imports.Options{})
			expect.Refused(t, kind.Name+" by "+string(actor.Kind), err, fault.KindForbidden)
		}
	}

	_, err := run(app, testapp.AsStaff(core.Billing, nil), "prices", pricesHeader+"2026-11,low,-7,0,4.18\n", imports.Options{})

	expect.Allowed(t, "billing staff", err)
	expect.Equal(t, "audit entries", app.Audited(0, "import.prices"), 1)
}

func TestADryRunReportsAndKeepsNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for kind, file := range map[string]string{
		"prices":   pricesHeader + "2026-11,low,-7,0,4.18\n2026-11,high,-3,0,4.18\n",
		"readings": readingsFile(point, 100, "2026-10-31", "2026-11-01"),
	} {
		report, err := dryRun(app, kind, file)
		testapp.Must(t, err)

		expect.Equal(t, kind+": dry run", countsOf(report), counts{added: 2})
		expect.Equal(t, kind+": audit entries", app.Audited(0, "import."+kind), 0)
	}
	expect.Equal(t, "readings left behind", storedLayers(app, "2026-10")+storedLayers(app, "2026-11"), 0)
	expect.Equal(t, "prices, for real", countsOf(app.Import("prices", pricesHeader+"2026-11,low,-7,0,4.18\n")), counts{added: 1})
}

func TestTheSameFileAgainChangesNothingUnlessStaffInsist(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	first := readingsFile(point, 100, "2026-11-30")
	kind, err := imports.KindNamed("readings")
	testapp.Must(t, err)
	expect.Contains(t, "summary", app.Import("readings", first).Summary(kind).EN, "1 added, 0 corrected")
	app.Import("readings", readingsFile(point, 200, "2026-11-30"))

	repeat := app.Import("readings", first)
	expect.Contains(t, "summary of the repeat", repeat.Summary(kind).EN, "imported on 20 Dec 2026, 10:00")
	expect.Equal(t, "value after the repeat", day(t, app, "2026-11-30")[0], 200)

	_, err = run(app, core.Operator(), "readings", first, imports.Options{Again: true})
	testapp.Must(t, err)
	expect.Equal(t, "value after insisting", day(t, app, "2026-11-30")[0], 100)
}

func TestReadingsAreCountedAgainstThoseStoredAndKeptWithoutAContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	unknown := app.Import("readings", readingsFile(point, 100, "2026-10-31", "2026-11-01"))
	app.Import("readings", readingsFile(point, 200, "2026-11-02"))
	app.AddSite(testapp.Site{Contract: db.Contract{SupplyPoint: point}})

	known := app.Import("readings", readingsFile(point, 100, "2026-11-03", "2026-11-02", "2026-11-01", "2026-10-31"))

	expect.Contains(t, "notes with no contract", notesOf(unknown), "no contract yet", point)
	expect.Equal(t, "counts", countsOf(known), counts{added: 1, corrected: 1, unchanged: 2})
	expect.Equal(t, "notes", len(known.Notes), 0)
}

func TestCorrectedReadingsSendEachBillThatTheyTouchToStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-09-01"})
	app.Meter(c, "2026-09-01", "2026-11-30", 100)
	for _, month := range []string{"2026-09", "2026-10", "2026-11"} {
		app.Run(month)
	}

	app.Import("readings", readingsFile(c.SupplyPoint, 900, "2026-09-30", "2026-11-01"))

	expect.Equal(t, "corrections waiting", len(app.Queue(requests.Correction)), 2)
	expect.Equal(t, "kWh of November's bill meanwhile", app.Bill(c, "2026-11").Kwh, 144)
}

func TestTheReadingsOfAKilledImportAreSweptAfterAnHour(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("readings", readingsFile(point, 100, "2026-11-01"))
	november := date("2026-11-01").Month()
	app.Do(0, func(op *core.Op) error {
		id, err := op.Q.StartImport(op, db.StartImportParams{Kind: "readings", CreatedAt: op.Instant()})
		testapp.Must(t, err)
		_, err = op.Q.TouchImport(op, db.TouchImportParams{ID: id, FirstMonth: november, LastMonth: november, TouchedAt: op.Instant()})
		testapp.Must(t, err)
		_, err = metering.Layer{ImportID: id}.Stage(op, point, date("2026-11-02"), metering.Confirmed, billing.BlankDay(), nil)
		return err
	})

	app.SetTime(testapp.Start.Add(time.Hour))
	testapp.Must(t, imports.Sweep(t.Context(), app.App))
	expect.Equal(t, "rows after an hour", storedLayers(app, "2026-11"), 2)

	app.SetTime(testapp.Start.Add(time.Hour + time.Second))
	app.Import("readings", readingsFile(point, 100, "2026-12-01"))
	expect.Equal(t, "rows after the next import", storedLayers(app, "2026-11"), 1)
	left, err := app.Op().Q.AbandonedImports(t.Context(), db.At(app.Clock()))
	testapp.Must(t, err)
	expect.Equal(t, "imports still to sweep", len(left), 0)
}

func TestMonthlyFiguresMustBePossibleAndAgreeWithinAFile(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const factors, low = "supply_point,month,power_factor\n", "2026-11,low,-7,0,4.18\n"
	factor := func(percent int) string { return fmt.Sprintf("%s,2026-11,%d\n", point, percent) }
	for name, c := range map[string]struct{ kind, file, want string }{
		"a price twice":       {kind: "prices", file: pricesHeader + low + low},
		"two prices":          {kind: "prices", file: pricesHeader + low + "2026-11,low,-6,0,4.18\n", want: "month"},
		"a negative subsidy":  {kind: "prices", file: pricesHeader + "2026-11,low,-7,-1,4.18\n", want: "subsidy"},
		"no subsidy column":   {kind: "prices", file: "month,class,adjustment,surcharge\n2026-11,low,-7,4\n", want: "subsidy"},
		"no such class":       {kind: "prices", file: pricesHeader + "2026-11,medium,-7,0,4.18\n", want: "class"},
		"a factor of 1 twice": {kind: "power-factors", file: factors + factor(1) + factor(1)},
		"two factors":         {kind: "power-factors", file: factors + factor(90) + factor(91), want: "power_factor"},
		"a factor of 0":       {kind: "power-factors", file: factors + factor(0), want: "power_factor"},
		"a factor of 101":     {kind: "power-factors", file: factors + factor(101), want: "power_factor"},
	} {
		report, err := dryRun(app, c.kind, c.file)
		expect.Equal(t, name, columnsAtFault(report, err), c.want)
		if err == nil {
			expect.Equal(t, name+": counts", countsOf(report), counts{added: 1})
		}
	}

	expect.Contains(t, "notes", notesOf(app.Import("power-factors", factors+factor(90))), "no contract yet")
	expect.Equal(t, "the same factor", countsOf(app.Import("power-factors", factors+factor(90)+"\n")), counts{unchanged: 1})
	expect.Equal(t, "another factor", countsOf(app.Import("power-factors", factors+factor(91))), counts{corrected: 1})
}

func TestAPaymentIsKnownByItsIdAndReversedOnlyOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-01")
	const header, paid = "paid_on,amount,customer_number,id,reversed\n", "2026-12-01,1000,T0,A1,"
	first := app.Import("payments", header+paid+"\n2026-12-01,500,T0,A2,\n2026-12-01,7,nobody,A3,\n")

	expect.Equal(t, "counts", countsOf(first), counts{added: 3})
	expect.Contains(t, "notes", notesOf(first), "1 payment(s) name no bill")
	expect.Equal(t, "its id on another day", countsOf(app.Import("payments", header+"2026-12-02,1000,T0,A1,\n")), counts{unchanged: 1})
	for row, column := range map[string]string{
		"2026-12-01,999,T0,A1,":     "id",
		"2026-12-01,1000,T0,B1,yes": "reversed",
		"2026-12-01,0,T0,B2,":       "amount",
	} {
		expect.Equal(t, row, columnsAtFault(app.TryImport("payments", header+row+"\n")), column)
	}

	reversed := app.Import("payments", header+paid+"yes\n"+paid+"yes\n")
	expect.Equal(t, "counts of a reversal given twice", countsOf(reversed), counts{corrected: 1, unchanged: 1})
	expect.Equal(t, "notes", len(reversed.Notes), 0)
	expect.Equal(t, "balance", app.Balance(c), -500)
}

func TestAPlanFileMustKeepThePlansInUse(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.AddSite(testapp.Site{Plan: "lv-flat"})
	source := billing.DefaultCatalog().Source()
	renamed := func(id string) string { return strings.Replace(source, `id = "`+id+`"`, `id = "renamed"`, 1) }

	_, inUse := app.TryImport("plans", renamed("lv-flat"))
	expect.Contains(t, "dropping one in use", fmt.Sprint(inUse), "contracts use plan lv-flat")
	expect.Equal(t, "not a plan file", columnsAtFault(app.TryImport("plans", "[[plan]]\n")), "the file")

	report := app.Import("plans", renamed("lv-time3"))
	expect.Equal(t, "counts of the 49 plans", countsOf(report), counts{added: 1, unchanged: 48})
}

func TestAWholeYearsHolidaysReplaceTheLawsAndAShortListOnlyAdds(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	isHoliday := func(day string) (is bool) {
		app.Do(0, func(op *core.Op) error {
			is = op.Calendar.IsNationalHoliday(date(day))
			return nil
		})
		return is
	}
	list := "date\n2027-01-01\n2027-01-01\n"
	for d := range 12 {
		list += fmt.Sprintf("2027-06-%02d\n", d+1)
	}

	expect.Equal(t, "counts of 13 days", countsOf(app.Import("holidays", list)), counts{added: 12, unchanged: 1})
	expect.Equal(t, "Children's Day after 13", isHoliday("2027-05-05"), true)

	app.Import("holidays", list+"2027-06-13\n")
	expect.Equal(t, "Children's Day after 14", isHoliday("2027-05-05"), false)
	expect.Equal(t, "Children's Day of another year", isHoliday("2028-05-05"), true)
	expect.Equal(t, "a day that is none", columnsAtFault(app.TryImport("holidays", "date\n2027-02-30\n")), "date")
}
