package billing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
)

func TestTheStandardVoltageRisesAt2000AndAt10000kW(t *testing.T) {
	for size, volts := range map[int64]int64{1_999: 6_000, 2_000: 30_000, 9_999: 30_000, 10_000: 60_000} {
		equal(t, fmt.Sprint(size, " kW"), billing.StandardVolts(size), volts)
	}
}

func TestTheVoltageFollowsThePlanAndElseTheSize(t *testing.T) {
	for _, c := range []struct {
		plan        string
		size, volts int64
	}{
		{plan: "hv-business", size: 2500, volts: 6000},
		{plan: "ehv30-power-a", size: 12000, volts: 30000},
		{plan: "ehv60-power-a", size: 5000, volts: 60000},
		{plan: "ehv-reserve-line", size: 9999, volts: 30000},
		{plan: "ehv-reserve-line", size: 10000, volts: 60000},
	} {
		equal(t, c.plan, catalog.Plan(c.plan).SupplyVolts(c.size), c.volts)
	}
}

func TestASizeThatOnlyTheVoltageRulesOutCanBeHadInSpecialCases(t *testing.T) {
	for _, c := range []struct {
		why, plan string
		size      int64
		want      bool
	}{
		{why: "above 6 kV's range", plan: "hv-business", size: 2_000, want: true},
		{why: "below 30 kV's range", plan: "ehv30-power-a", size: 1_999, want: true},
		{why: "above 30 kV's range", plan: "ehv30-power-a", size: 10_000, want: true},
		{why: "below 60 kV's range", plan: "ehv60-power-a", size: 9_999, want: true},
		{why: "the least of its own range", plan: "ehv30-power-a", size: 2_000},
		{why: "the most of its own range", plan: "ehv30-power-a", size: 9_999},
		{why: "below a limit of the plan's own", plan: "hv-standby-b-large", size: 499},
		{why: "above a limit of the plan's own", plan: "hv-standby-b-small", size: 500},
		{why: "low voltage", plan: "lv-power", size: 50},
		{why: "no size", plan: "ehv30-power-a", size: 0},
		{why: "more than any site takes", plan: "hv-business", size: 1_000_000_000},
	} {
		equal(t, c.why, catalog.Plan(c.plan).OffersAtAnotherVoltage(c.size), c.want)
	}
}

func TestAPlanThatLeavesOutItsVoltsAndUseTakesThoseOfTheBuiltInPlan(t *testing.T) {
	copied := billing.Plan{ID: "ehv60-power-a", Class: billing.ExtraHigh, Unit: billing.KW}
	equal(t, "volts", copied.SupplyVolts(5_000), 60_000)
	equal(t, "for motive power", copied.ForMotivePower(), true)

	copied.Use = billing.UseGeneral
	equal(t, "once it states another use", copied.ForMotivePower(), false)

	namesake := billing.Plan{ID: "ehv60-power-a", Class: billing.High, Unit: billing.KW}
	equal(t, "a namesake of another class", namesake.ForMotivePower(), false)
}

func TestARetailersOwnPlanIsForMotivePowerByItsTermsOrItsUnit(t *testing.T) {
	for _, c := range []struct {
		what string
		plan billing.Plan
		want bool
	}{
		{what: "low voltage in kW", plan: billing.Plan{Class: billing.Low, Unit: billing.KW}, want: true},
		{what: "low voltage in kVA", plan: billing.Plan{Class: billing.Low, Unit: billing.KVA}},
		{what: "option terms", plan: billing.Plan{Class: billing.High, Terms: billing.OptionTerms}, want: true},
		{what: "high voltage in kW", plan: billing.Plan{Class: billing.High, Unit: billing.KW}},
	} {
		equal(t, c.what, c.plan.ForMotivePower(), c.want)
	}
}

func TestOnlySnowAndNightPlansKeepTheirEquipmentToThemselves(t *testing.T) {
	for plan, want := range map[string]bool{"hv-snow-a": true, "hv-night-b": true, "hv-power": false} {
		equal(t, plan, catalog.Plan(plan).HasOwnEquipment(), want)
	}
}
