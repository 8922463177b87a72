package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func worksOf(works billing.WorksCase) invoicing.OneOff {
	return invoicing.OneOff{Kind: billing.LineConstruction, Yen: 11_000, Works: works}
}

func tryWorks(app *testapp.App, c *contracts.Contract, works billing.WorksCase) error {
	return app.Preview(testapp.AsStaff(core.Billing, c), testapp.ErrorOf(raising(c, worksOf(works))))
}

func TestTemporaryWorksNeedATemporaryPlan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	temporary := app.AddSite(testapp.Site{Plan: "hv-temp-business", Start: "2026-12-01", End: "2027-06-01"})
	expect.Allowed(t, "on one", tryWorks(app, temporary, billing.WorksTemporary))
	expect.Invalid(t, "on another", tryWorks(app, app.AddSite(testapp.Site{}), billing.WorksTemporary), "works", "does not fit")
}

func TestSameSizeWorksNeedAnEndedContractAtLeastAsLarge(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, test := range []struct {
		name    string
		old     testapp.Site
		invalid string
	}{
		{name: "as large", old: testapp.Site{Size: 200, End: "2026-12-01"}},
		{name: "measured", old: testapp.Site{Measured: true, End: "2026-12-01"}},
		{name: "smaller", old: testapp.Site{Size: 199, End: "2026-12-01"}, invalid: "works"},
		{name: "not ended", old: testapp.Site{Size: 200}, invalid: "works"},
	} {
		test.old.Plan = "hv-business"
		// It has an end too, and must not count as its own forerunner.
		c := app.AddSite(testapp.Site{Plan: "hv-business", Size: 200, Start: "2026-12-10", End: "2028-01-01", HeldWith: app.AddSite(test.old)})
		expect.Verdict(t, test.name, tryWorks(app, c, billing.WorksSameSize), test.invalid)
	}
}

func TestOnlyAFirstRelocationIsFree(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{HeldWith: app.AddSite(testapp.Site{End: "2026-12-01"})})
	staff := testapp.AsStaff(core.Billing, c)
	testapp.MustCall(app, staff, raising(c, worksOf(billing.WorksSameSize)))

	expect.Allowed(t, "the first", app.Act(staff, testapp.ErrorOf(raising(c, worksOf(billing.WorksRelocation)))))

	expect.Invalid(t, "a second", tryWorks(app, c, billing.WorksRelocation), "works", "Only a first")
	expect.Allowed(t, "works of another case", tryWorks(app, c, billing.WorksSameSize))
}
