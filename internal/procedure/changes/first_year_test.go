package changes_test

import (
	"testing"

	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

const settleTask = "within the first year"

// youngOffice has had 200 kW on hv-business since 1 November 2026, uses 1,920 kWh a day at a
// power factor of 100, and has its first bill.
func youngOffice(app *testapp.App) *contracts.Contract {
	c := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2026-11-01"})
	app.Meter(c, "2026-11-01", "2026-12-31", 40_000)
	app.Run("2026-11")
	return c
}

func estimate(app *testapp.App, c *contracts.Contract, on string, size int64) changes.Estimate {
	app.T.Helper()
	e, err := changes.EstimateSettlement(app.Op(), app.Reload(c), date(on), size)
	testapp.Must(app.T, err)
	return e
}

func liveCharges(app *testapp.App, c *contracts.Contract) int {
	app.T.Helper()
	charges, err := app.Op().Q.ChargesBetween(app.T.Context(), c.ID, c.ID)
	testapp.Must(app.T, err)
	return len(charges)
}

func TestWithdrawnPowerIsPricedAgainAsTemporarySupply(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := youngOffice(app)

	// For 100 kW of the 200: basic (3,171.12 − 2,642.60) × 100 × 0.85 = 44,924.20,
	// and energy (25.53 − 23.29) × 28,800 = 64,512.
	half := estimate(app, c, "2027-01-01", 100)
	r := asked(app, c, forSize(c, 100, "2027-01-01"))

	expect.Equal(t, "estimate", half, changes.Estimate{Applies: true, Priced: true, Yen: 109_436})
	expect.Contains(t, "facts", app.FactsOf(r), "109,436")
	expect.Equal(t, "a rise", estimate(app, c, "2027-01-01", 300), changes.Estimate{})
}

func TestAnEndInTheFirstYearIsSettledOnTheLastBill(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := youngOffice(app)

	r := asked(app, c, forEnd(c, "2027-01-01"))
	app.GoTo("2027-01-04")
	app.Run("2026-12")

	expect.Contains(t, "the estimate, from November", app.FactsOf(r), "218,872")
	// Two basic charges, 2 × 89,848.40, and 2.24 × 117,120 kWh = 262,348.80; each side is cut to a yen.
	expect.Equal(t, "settled", app.Bill(c, "2026-12").Priced.TaxedExtras, 442_046)
	expect.Equal(t, "tasks for the grid's works", app.TasksSaying(settleTask), 1)
}

func TestASizeIsSettledUntilItHasStoodAYear(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2026-07-15"})

	expect.Equal(t, "14 July", estimate(app, c, "2027-07-14", 0).Applies, true)
	expect.Equal(t, "15 July", estimate(app, c, "2027-07-15", 0).Applies, false)

	asked(app, c, forEnd(c, "2027-07-15"))
	expect.Equal(t, "charges", liveCharges(app, c), 0)
}

func TestRaisingASizeStartsAnotherFirstYear(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business"})
	expect.Equal(t, "before the rise", estimate(app, c, "2027-06-01", 100).Applies, false)

	agreed(app, c, forSize(c, 300, "2027-01-01"))
	app.GoTo("2027-01-01")

	expect.Equal(t, "tasks for the rise", app.TasksSaying(settleTask), 0)
	expect.Equal(t, "within its year", estimate(app, c, "2027-12-31", 200).Applies, true)
	expect.Equal(t, "after its year", estimate(app, c, "2028-01-01", 200).Applies, false)
}

func TestLowVoltageAndPlansWithNoTemporaryMatchAreSettledByStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	plans := []string{"lv-standard-b", "hv-snow-a", "hv-night-b", "hv-standby-a"}
	for _, plan := range plans {
		c := app.AddSite(testapp.Site{Plan: plan, Start: "2026-11-01"})

		r := asked(app, c, forEnd(c, "2027-01-01"))

		expect.Equal(t, plan, estimate(app, c, "2027-01-01", 0), changes.Estimate{Applies: true})
		expect.Contains(t, plan+": facts", app.FactsOf(r), "works may have to be settled")
		expect.Equal(t, plan+": charges", liveCharges(app, c), 0)
	}
	home := app.AddSite(testapp.Site{Start: "2026-11-01"})
	agreed(app, home, forSize(home, 20, "2027-01-01"))

	app.GoTo("2027-01-01")

	expect.Equal(t, "tasks", app.TasksSaying(settleTask), len(plans)+1)
}

func TestTemporarySupplyAndMeasuredSizesHaveNoSettlement(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	measured := app.AddSite(testapp.Site{Plan: "hv-business", Measured: true, Start: "2026-11-01"})

	expect.Equal(t, "temporary", estimate(app, temporarySupply(app), "2027-01-01", 0), changes.Estimate{})
	expect.Equal(t, "measured", estimate(app, measured, "2027-01-01", 0), changes.Estimate{})
}

func TestWithdrawingARequestCancelsItsOwnSettlementOnly(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2026-11-01"})
	reduction := agreed(app, c, forSize(c, 100, "2027-01-01"))
	end := asked(app, c, forEnd(c, "2027-03-01"))
	expect.Equal(t, "charges", liveCharges(app, c), 2)

	testapp.Must(t, app.Withdraw(end))

	charges, err := app.Op().Q.ChargesBetween(t.Context(), c.ID, c.ID)
	testapp.Must(t, err)
	if len(charges) != 1 || charges[0].RequestID != reduction.ID {
		t.Errorf("charges left: %+v", charges)
	}
	expect.Equal(t, "the reduction", app.StateOf(reduction), requests.Booked)
}

func TestAChangeOfPlanIsNoReductionEvenIntoAnotherUnit(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Size: 60, Start: "2026-11-01"})
	asked(app, c, forPlan(c, "lv-standard-c"))

	app.GoTo("2027-04-01")

	expect.Equal(t, "tasks", app.TasksSaying(settleTask), 0)
}

func TestAReductionIsSettledByThePlanThatItsPowerWasOn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-snow-a", Start: "2026-11-01"})
	agreed(app, c, forPlan(c, "hv-power"))

	expect.Equal(t, "estimate", estimate(app, c, "2027-04-01", 100), changes.Estimate{Applies: true})
	agreed(app, c, forSize(c, 100, "2027-04-01"))

	expect.Equal(t, "charges", liveCharges(app, c), 0)
}
