package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestThePowerFactorIsTakenIfThePlanAtEitherEndHasOne(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, test := range []struct {
		from, to string
		want     int64
	}{
		{from: "hv-business", to: "hv-night-b", want: 90},
		{from: "hv-night-b", to: "hv-business", want: 90},
		{from: "hv-night-b", to: "hv-night-b"},
	} {
		c := app.AddSite(testapp.Site{Plan: test.from})
		changeOn(app, c, "2027-02-15", db.ContractChange{Plan: test.to})
		lowerPowerFactor(app, c, "2027-02")
		expect.Equal(t, test.from+" to "+test.to, inputsOf(app, c, "2027-02").PowerFactor, test.want)
	}
}

func TestUnitPricesAreThoseOfTheBillMonthAndTheClass(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := app.AddSite(testapp.Home(billing.Slip))
	works := app.AddSite(testapp.Works(billing.Slip))
	app.Import("prices", "month,class,adjustment,subsidy,surcharge\n"+
		"2027-02,low,1.5,2.5,4.18\n"+
		"2027-02,high,-3.5,0.5,4.18\n")

	expect.Equal(t, "low", fmt.Sprint(*inputsOf(app, home, "2027-02").Prices), "{1.5 2.5 4.18}")
	expect.Equal(t, "high", fmt.Sprint(*inputsOf(app, works, "2027-02").Prices), "{-3.5 0.5 4.18}")
	expect.Equal(t, "the month after", inputsOf(app, home, "2027-03").Prices, nil)
}

func TestFeesFollowTheChoiceInForceWhenTheBillIsIssued(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for day, want := range map[string]billing.Payment{"2027-03-03": billing.Slip, "2027-03-04": billing.Debit} {
		c := app.AddSite(testapp.Home(billing.Debit))
		changeOn(app, c, day, db.ContractChange{Payment: billing.Slip})
		expect.Equal(t, "a bill of 3 March, with slips from "+day, inputsOf(app, c, "2027-02").Payment, want)
	}
}

func TestAPartMonthIsBilledForItsSuppliedDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-02-10"})
	expect.Equal(t, "the first month", inputsOf(app, c, "2027-02").Supply, span("2027-02-10", "2027-02-28"))
	expect.Equal(t, "a whole month", inputsOf(app, c, "2027-03").Supply, billing.Span{})
}

func TestStandbyTakesThisPeriodsInspectionsAndTheLastOnesUnusedDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	standby := billing.Standby{
		InspectionDays: []billing.Date{testapp.Date("2027-02-01"), testapp.Date("2027-02-28")},
		CarryOverDays:  3,
	}
	for _, test := range []struct {
		from, to string
		want     billing.Standby
	}{
		{from: "hv-standby-a", to: "hv-business", want: standby},
		{from: "hv-business", to: "hv-standby-a", want: standby},
		{from: "hv-business", to: "hv-business"},
	} {
		c := app.AddSite(testapp.Site{Plan: test.from})
		changeOn(app, c, "2027-02-15", db.ContractChange{Plan: test.to})
		app.Meter(c, "2027-01-28", "2027-01-30", 0)
		app.Meter(c, "2027-01-31", "2027-01-31", testapp.UsualLoad)
		for _, day := range []string{"2027-01-31", "2027-02-01", "2027-02-28", "2027-03-01"} {
			app.Do(0, func(op *usecase.Op) error { return op.Q.AddInspectionDay(op, c.ID, testapp.Date(day)) })
		}
		expect.Equal(t, test.from+" to "+test.to, inputsOf(app, c, "2027-02").Standby, test.want)
	}
}

func TestAReserveNamesTheMainPlanOfASupplyFromElsewhere(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	elsewhere := db.Contract{MainPlan: "hv-power", OtherVoltage: true}
	c := app.AddSite(testapp.Site{Plan: "hv-reserve-line", Contract: elsewhere})
	expect.Equal(t, "reserve", inputsOf(app, c, "2027-02").Reserve,
		billing.Reserve{MainPlan: "hv-power", OtherVoltage: true})
}

func TestAReserveFollowsItsMainContractsChangesOfPlan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main := app.AddSite(testapp.Works(billing.Slip))
	backsMain := db.Contract{MainContractID: db.Ref(main.ID)}
	c := app.AddSite(testapp.Site{Plan: "hv-reserve-line", HeldWith: main, Contract: backsMain})
	changeOn(app, main, "2027-02-15", db.ContractChange{Plan: "hv-business-tou"})

	expect.Equal(t, "reserve", inputsOf(app, c, "2027-02").Reserve, billing.Reserve{
		MainPlan:    "hv-business",
		MainChanges: []billing.Change{{On: testapp.Date("2027-02-15"), Plan: "hv-business-tou"}},
	})
}
