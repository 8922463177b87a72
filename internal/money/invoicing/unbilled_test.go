package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// unbilled returns a contract's unbilled months, and then those of them that a run has passed.
func unbilled(app *testapp.App, c *contracts.Contract) (found string) {
	testapp.Must(app.T, invoicing.EachCoverage(app.Op(), func(cover invoicing.Coverage) error {
		if cover.Contract.ID == c.ID {
			found = fmt.Sprint(cover.Unbilled, cover.Skipped)
		}
		return nil
	}))
	return found
}

func TestAMonthThatWasNeverBilledIsListedOnceALaterOneIs(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.GoTo("2027-03-31")
	expect.Equal(t, "while March runs", unbilled(app, c), "[] []")
	app.GoTo("2027-04-01")
	expect.Equal(t, "once it is over", unbilled(app, c), "[2027-03] []")
	expect.Equal(t, "tasks", app.TasksSaying("never issued"), 0)

	app.BillOnTime(c, "2027-04")
	app.GoTo("2027-06-01")
	app.GoTo("2027-06-02")

	expect.Equal(t, "once April is billed", unbilled(app, c), "[2027-03 2027-05] [2027-03]")
	expect.Equal(t, "tasks", app.TasksSaying("1 bill(s) were never issued"), 1)
	expect.Equal(t, "a run holds March", app.Run("2027-03").Held, 1)
	expect.Equal(t, "and lists it there", unbilled(app, c), "[2027-05] []")
	app.GoTo("2027-06-03")
	expect.Equal(t, "tasks once none is skipped", app.TasksSaying("never issued"), 0)
}

func TestTheLastMonthIsUnbilledFromTheDayTheContractEnds(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.End = "2027-03-10"
	app, c, _ := testapp.FirstBill(t, site)
	app.SetDay("2027-03-09")
	expect.Equal(t, "on its last day", unbilled(app, c), "[] []")
	app.SetDay("2028-01-01")
	expect.Equal(t, "long after", unbilled(app, c), "[2027-03] []")
}

func TestMonthsBilledElsewhereAreNotListed(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2025-04-01")
	expect.Equal(t, "with no readings", unbilled(app, c), "[] []")
	app.MeterMonth(c, "2026-09", testapp.UsualLoad)
	app.MeterMonth(c, "2026-11", testapp.UsualLoad)
	app.Run("2026-11")
	expect.Equal(t, "from the first readings", unbilled(app, c), "[2026-09 2026-10] [2026-09 2026-10]")

	setFirst := func(role access.Role, c *contracts.Contract, m billing.Month) error {
		to := app.Reload(c).Contract
		to.FirstBillMonth = m
		return app.Act(testapp.AsStaff(role, c), func(op *usecase.Op) error { return changes.Configure(op, c.ID, to) })
	}
	november := billing.NewMonth(2026, 11)
	expect.Refused(t, "by support", setFirst(access.Support, c, november), fault.KindForbidden)
	expect.Invalid(t, "after its first bill", setFirst(access.Billing, c, november+1), "first_bill_month")
	expect.Invalid(t, "of a contract made here",
		setFirst(access.Billing, app.AddSite(testapp.Site{}), november), "first_bill_month")
	expect.Invalid(t, "after it came here",
		setFirst(access.Billing, app.AddHome(1, "2025-04-01"), november+3), "first_bill_month")
	expect.Allowed(t, "to its first bill", setFirst(access.Billing, c, november))
	expect.Equal(t, "with a first bill month", unbilled(app, c), "[] []")
}

func TestAContractThatOwesNothingHasNoUnbilledMonth(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	cooledOff := app.AddSite(testapp.Site{
		Start:    "2027-02-01",
		End:      "2027-02-05",
		Contract: db.Contract{EndReason: contracts.EndCooledOff},
	})
	neverSupplied := app.AddSite(testapp.Site{Start: "2027-02-10", End: "2027-02-10"})
	app.SetDay("2027-04-01")
	expect.Equal(t, "cooled off", unbilled(app, cooledOff), "[] []")
	expect.Equal(t, "never supplied", unbilled(app, neverSupplied), "[] []")
}

func TestAnImportedContractIsUnbilledFromItsFirstBillMonth(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Contract: db.Contract{FirstBillMonth: monthOf("2026-10")}})
	expect.Equal(t, "with no readings", unbilled(app, c), "[2026-10 2026-11] []")
}

func TestAContractWithNoReadingsIsUnbilledFromTheMonthItCameHere(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	app.SetDay("2027-02-01")
	expect.Equal(t, "months", unbilled(app, c), "[2026-12 2027-01] []")
}

func TestTheNewestBilledMonthIsNotYetSkipped(t *testing.T) {
	app, _, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	expect.Equal(t, "a contract added after the run",
		unbilled(app, app.AddSite(testapp.Home(billing.Slip))), "[2027-02] []")
}
