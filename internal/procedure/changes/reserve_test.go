package changes_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func reserveOf(app *testapp.App, main *contracts.Contract, start string) *contracts.Contract {
	link := db.Contract{MainContractID: db.Ref(main.ID), MainPlan: "hv-business"}
	return app.AddSite(testapp.Site{HeldWith: main, Plan: "hv-reserve-line", Start: start, Contract: link})
}

func withReserve(app *testapp.App) (main, reserve *contracts.Contract) {
	main = app.AddSite(testapp.Site{Plan: "hv-business"})
	return main, reserveOf(app, main, main.StartOn.String())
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
	app.ExpectOnlyRole("setting it", access.Billing, reserve, configuring(reserve, otherVoltage))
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
	expect.Equal(t, "February against January",
		app.Bill(reserve, "2027-02").Total, app.Bill(reserve, "2027-01").Total*103/100)
	expect.Contains(t, "inbox", app.InboxOf(reserve), "3% is added")
	expect.Equal(t, "audit entries", app.Audited(reserve.CustomerID, "contract.voltage"), 1)
}

func TestTheEndOfAMainContractWarnsOfItsReservesSettlement(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2024-04-01"})
	reserveOf(app, main, "2026-05-01")

	soon := asked(app, main, forEnd(main, "2027-04-30"))
	testapp.Must(t, app.Withdraw(soon))
	aYearOn := asked(app, main, forEnd(main, "2027-05-01"))

	expect.Contains(t, "within the reserve's first year", app.FactsOf(soon), "within a year of setting the size")
	expect.Lacks(t, "after it", app.FactsOf(aYearOn), "within a year")
}

func TestAReserveFollowsAnEndThatIsPutOffAndTheCustomerIsTold(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main, reserve := withReserve(app)
	byBilling(app, main, recordingEnd(main, "2026-12-10"))

	byBilling(app, main, recordingEnd(main, "2026-12-15"))

	expect.Date(t, "its end", app.Reload(reserve).EndOn, "2026-12-15")
	expect.Contains(t, "inbox", app.InboxOf(main), "runs on with its main contract. It ends on 15 Dec 2026")
	expect.Equal(t, "audit entries", app.Audited(main.CustomerID, "contract.reserve"), 2)
}

func TestAReservesEndWithItsMainContractWithdrawsItsChangesAndIsConfirmedOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main := app.AddSite(testapp.Site{Plan: "hv-business"})
	reserve := reserveOf(app, main, "2026-11-01")
	size := asked(app, reserve, forSize(reserve, 150, "2027-02-01"))
	asked(app, main, forEnd(main, "2027-01-16"))
	expect.Equal(t, "its size", app.StateOf(size), requests.Withdrawn)

	app.GoTo("2027-01-15")
	expect.Equal(t, "confirmations on its last day", app.Notices(main, "Your reserve has ended"), 0)

	app.GoTo("2027-01-16")
	app.GoTo("2027-01-17")
	expect.Equal(t, "confirmations", app.Notices(main, "Your reserve has ended"), 1)
	expect.Equal(t, "tasks for its first year", app.TasksSaying(settleTask), 1)
}

func TestAnImportedReserveTakesAComingEndAndOneThatOutlivedItsMainGoesToStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	reserveUnder := func(mainEnd string) *contracts.Contract {
		main := app.AddSite(testapp.Site{Plan: "hv-business", End: mainEnd})
		return reserveOf(app, main, main.StartOn.String())
	}
	coming, orphan := reserveUnder("2027-02-01"), reserveUnder("2026-12-01")

	app.GoTo("2026-12-21")

	expect.Date(t, "under a coming end", app.Reload(coming).EndOn, "2027-02-01")
	expect.Date(t, "under a past one", app.Reload(orphan).EndOn, "")
	expect.Equal(t, "tasks", app.TasksSaying("its reserve runs on"), 1)

	byBilling(app, orphan, recordingEnd(orphan, "2026-12-01"))
	app.GoTo("2026-12-22")
	expect.Equal(t, "tasks once it is ended", app.TasksSaying("its reserve runs on"), 0)
}

func TestAMainContractKeepsItsVoltageClassWhileAReserveRestsOnIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main, reserve := withReserve(app)
	extraHigh := forBoth(main, "ehv30-business-a", contracts.SizeAsked{Size: 2500})
	expect.Refused(t, "another class", tryAsk(app, main, extraHigh), fault.KindConflict, reserve.Address)
	expect.Allowed(t, "another plan of its class", tryAsk(app, main, forPlan(main, "hv-power")))

	end := asked(app, reserve, forEnd(reserve, "2027-01-01"))
	r := asked(app, main, extraHigh)

	testapp.Must(t, app.Withdraw(end))
	expect.Refused(t, "agreeing once the reserve stays after all",
		app.Decide(r, decisions.Approve, ""), fault.KindConflict, reserve.Address)
}
