package imports_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/format/table"
	"mypage/internal/operation/imports"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestOnlyBillingStaffImport(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	outsiders := []access.Actor{
		testapp.AsVisitor(),
		testapp.AsHolder(c),
		testapp.AsReader(c),
		testapp.AsStaff(access.Support, nil),
	}
	for _, kind := range imports.Kinds() {
		for _, actor := range outsiders {
			_, err := run(app, actor, kind.Name, "", imports.Options{})
			expect.Refused(t, kind.Name+" by "+string(actor.Kind), err, fault.KindForbidden)
		}
	}

	_, err := run(app, testapp.AsStaff(access.Billing, nil), "prices", pricesHeader+"2026-11,low,-7,0,4.18\n",
		imports.Options{})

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
	expect.Equal(t, "prices, for real", countsOf(app.Import("prices", pricesHeader+"2026-11,low,-7,0,4.18\n")),
		counts{added: 1})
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

	_, err = run(app, access.Operator(), "readings", first, imports.Options{Again: true})
	testapp.Must(t, err)
	expect.Equal(t, "value after insisting", day(t, app, "2026-11-30")[0], 100)
}

func TestOnlyABranchFileIsKnownByItsNameAsWellAsItsContent(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	added := func(kind, name, content string) int {
		k, err := imports.KindNamed(kind)
		testapp.Must(t, err)
		source := table.Bytes(name, []byte(content))
		report, err := k.Run(t.Context(), app.App, access.Operator(), source, imports.Options{})
		testapp.Must(t, err)
		return report.Added + report.Unchanged
	}
	const branches, prices = `{"101":{"code":"101","name":"本店"}}`, pricesHeader + "2026-11,low,-7,0,4.18\n"

	expect.Equal(t, "one bank's branches", added("banks", "9998.json", branches), 1)
	expect.Equal(t, "another bank's", added("banks", "9999.json", branches), 1)
	expect.Equal(t, "prices", added("prices", "a.csv", prices), 1)
	expect.Equal(t, "the same, renamed", added("prices", "b.csv", prices), 0)
}
