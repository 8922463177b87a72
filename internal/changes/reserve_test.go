package changes_test

import (
	"testing"

	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func withReserve(app *testapp.App) (main, reserve *contracts.Contract) {
	main = app.AddSite(testapp.Site{Plan: "hv-business"})
	link := db.Contract{MainContractID: db.Ref(main.ID), MainPlan: "hv-business"}
	return main, app.AddSite(testapp.Site{HeldWith: main, Plan: "hv-reserve-line", Contract: link})
}

func TestAReserveEndsWithItsMainContractAfterAWarning(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main, reserve := withReserve(app)

	end := asked(app, main, forEnd(main, "2027-01-16"))

	expect.Contains(t, "the check page", app.FactsOf(end), "Reserves that end with it: "+reserve.Address)
	expect.Equal(t, "warnings", app.Notices(main, "Your reserve ends too"), 1)
	app.MeterMonth(main, "2027-01", 100)
	expect.Date(t, "its final bill", app.BillOnTime(reserve, "2027-01").ToOn, "2027-01-15")
}

func TestAReserveRunsOnWhenItsMainContractsEndIsWithdrawn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main, reserve := withReserve(app)
	testapp.Must(t, app.Withdraw(asked(app, main, forEnd(main, "2027-01-16"))))
	expect.Equal(t, "the reserve", app.Reload(reserve).Contract, reserve.Contract)
}

func TestAReservesOwnEarlierEndIsLeftAloneAndATerminationEndsItToo(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main, reserve := withReserve(app)
	own := asked(app, reserve, forEnd(reserve, "2027-01-10"))

	imposed(app, main, "2027-02-01")
	expect.Date(t, "with its own end", app.Reload(reserve).EndOn, "2027-01-10")

	testapp.Must(t, app.Withdraw(own))
	expect.Date(t, "once that is withdrawn", app.Reload(reserve).EndOn, "2027-02-01")
}

func TestBillingStaffSetAReservesThreePercent(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main, reserve := withReserve(app)
	otherVoltage := func(to *db.Contract) { to.OtherVoltage = true }
	app.ExpectOnlyRole("setting it", core.Billing, reserve, configuring(reserve, otherVoltage))
	expect.Invalid(t, "on a main contract", app.Try(main.CustomerID, configuring(main, otherVoltage)), "other_voltage")
	app.MeterMonth(main, "2027-01", 100)
	app.MeterMonth(main, "2027-02", 100)
	app.MeterMonth(reserve, "2027-01", 0)
	app.MeterMonth(reserve, "2027-02", 0)
	app.SetDay("2027-02-03")
	app.Run("2027-01")

	app.Do(reserve.CustomerID, configuring(reserve, otherVoltage))

	app.SetDay("2027-03-03")
	app.Run("2027-02")
	// With no use, a bill is its basic charge alone: 200 kW, and then 206 kW.
	expect.Equal(t, "February against January", app.Bill(reserve, "2027-02").Total, app.Bill(reserve, "2027-01").Total*103/100)
	expect.Contains(t, "inbox", app.InboxOf(reserve), "3% is added")
}

func TestTheEndOfAMainContractWarnsOfItsReservesSettlement(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2024-04-01"})
	link := db.Contract{MainContractID: db.Ref(main.ID), MainPlan: "hv-business"}
	app.AddSite(testapp.Site{HeldWith: main, Plan: "hv-reserve-line", Start: "2026-05-01", Contract: link})

	soon := asked(app, main, forEnd(main, "2027-04-30"))
	testapp.Must(t, app.Withdraw(soon))
	aYearOn := asked(app, main, forEnd(main, "2027-05-01"))

	expect.Contains(t, "within the reserve's first year", app.FactsOf(soon), "within a year of setting the size")
	expect.Lacks(t, "after it", app.FactsOf(aYearOn), "within a year")
}
