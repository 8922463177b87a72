package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func worksOf(works billing.WorksCase) invoicing.OneOff {
	return invoicing.OneOff{Kind: billing.LineConstruction, Yen: 11_000, Works: works}
}

func tryWorks(app *testapp.App, c *contracts.Contract, works billing.WorksCase) error {
	return app.Preview(testapp.AsStaff(access.Billing, c), testapp.ErrorOf(raising(c, worksOf(works))))
}

func TestTemporaryWorksNeedATemporaryPlan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	temporary := app.AddSite(testapp.Site{Plan: "hv-temp-business", Start: "2026-12-01", End: "2027-06-01"})
	expect.Allowed(t, "on one", tryWorks(app, temporary, billing.WorksTemporary))
	expect.Invalid(t, "on another", tryWorks(app, app.AddSite(testapp.Site{}), billing.WorksTemporary),
		"works", "does not fit")
}

// ruined is a relieved site of 200 kW that used nothing from the disaster, on 10 February, until it ended on 1 March.
func ruined(app *testapp.App, site testapp.Site) *contracts.Contract {
	site.Plan = "hv-business"
	site.Start = "2027-02-01"
	app.SetDay("2027-03-01")
	c := app.AddSite(site)
	app.Meter(c, "2027-02-01", "2027-02-09", 400)
	app.Meter(c, "2027-02-10", "2027-02-28", 0)
	relieve(app, c, relief.Ask{Works: true})
	return c
}

func rebuilt(app *testapp.App, old *contracts.Contract, size int64, address string) *contracts.Contract {
	return app.AddSite(testapp.Site{
		HeldWith: old,
		Plan:     "hv-business",
		Size:     size,
		Start:    "2027-06-01",
		Contract: db.Contract{Address: address},
	})
}

func sameSizeWorks(app *testapp.App, c *contracts.Contract) (db.Bill, error) {
	works := worksOf(billing.WorksSameSize)
	works.AppliedOn = app.Today()
	return testapp.Call(app, testapp.AsStaff(access.Billing, c), raising(c, works))
}

func TestWorksForANewContractAreFreeOnlyOnAllTheirConditions(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	ended := testapp.Site{End: "2027-03-01"}
	old := ruined(app, ended)
	invoice, err := sameSizeWorks(app, rebuilt(app, old, 200, old.Address))
	expect.Allowed(t, "with all of them", err)
	expect.Equal(t, "invoiced for nothing", invoice.ID != 0 && invoice.Total == 0, true)

	used := ruined(app, ended)
	running := ruined(app, testapp.Site{})
	laterEnd := ruined(app, testapp.Site{End: "2027-03-02"})
	app.Meter(used, "2027-02-20", "2027-02-20", 400)
	for why, c := range map[string]*contracts.Contract{
		"201 kW is more than the 200 kW":     rebuilt(app, old, 201, old.Address),
		"ended no contract at the same site": rebuilt(app, old, 200, "旭川市架空町1"),
		"Power was used":                     rebuilt(app, used, 200, used.Address),
		"ended no contract":                  rebuilt(app, running, 200, running.Address),
		"had not ended by the day":           rebuilt(app, laterEnd, 200, laterEnd.Address),
	} {
		_, err := sameSizeWorks(app, c)
		expect.Invalid(t, why, err, "works", why)
		expect.Equal(t, why+": waived",
			waived(app, c, billing.LineConstruction, worksBasis(billing.WorksSameSize, "2027-03-01")), false)
	}
}

func TestReliefForOneSiteFreesNoWorksAtAnother(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	relieved := ruined(app, testapp.Site{End: "2027-03-01"})
	other := app.AddSite(testapp.Site{HeldWith: relieved, Plan: "hv-business", End: "2027-03-01"})
	_, err := sameSizeWorks(app, rebuilt(app, other, 200, other.Address))
	expect.Invalid(t, "works", err, "works", "another site's contract")
}

func TestOnlyAFirstRelocationIsFree(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old := app.AddSite(testapp.Site{End: "2026-12-01"})
	c := app.AddSite(testapp.Site{HeldWith: old, Contract: db.Contract{Address: old.Address}})
	staff := testapp.AsStaff(access.Billing, c)
	testapp.MustCall(app, staff, raising(c, worksOf(billing.WorksSameSize)))

	expect.Allowed(t, "the first", app.Act(staff, testapp.ErrorOf(raising(c, worksOf(billing.WorksRelocation)))))

	expect.Invalid(t, "a second", tryWorks(app, c, billing.WorksRelocation), "works", "Only a first")
	expect.Allowed(t, "works of another case", tryWorks(app, c, billing.WorksSameSize))
}
