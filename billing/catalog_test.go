package billing_test

import (
	"slices"
	"strings"
	"testing"

	"mypage/billing"
)

func plansWhere(matches func(*billing.Plan) bool) string {
	var ids []string
	for _, plan := range catalog.Plans() {
		if matches(plan) {
			ids = append(ids, plan.ID)
		}
	}
	slices.Sort(ids)
	return strings.Join(ids, " ")
}

func TestTheLowVoltageMenusAloneAreSamples(t *testing.T) {
	want := "lv-flat lv-power lv-season lv-standard-b lv-standard-c lv-time3 lv-web"
	equal(t, "samples", plansWhere(func(p *billing.Plan) bool { return p.Sample }), want)
	equal(t, "on low terms", plansWhere(func(p *billing.Plan) bool { return p.Terms == billing.LowTerms }), want)
}

func TestSnowAndNightPlansAreClosedAndOnOptionTerms(t *testing.T) {
	want := "hv-night-b hv-snow-a hv-snow-b hv-snow-c hv-snow-d"
	equal(t, "closed", plansWhere(func(p *billing.Plan) bool { return p.Closed }), want)
	equal(t, "on option terms", plansWhere(func(p *billing.Plan) bool { return p.Terms == billing.OptionTerms }), want)
}

func TestHighVoltageTimeOfUseAndWeekendPlansAreLocked(t *testing.T) {
	want := "hv-business-tou hv-business-weekend hv-power-tou hv-power1-tou hv-power2-tou hv-power3-tou"
	equal(t, "locked", plansWhere(func(p *billing.Plan) bool { return p.Locked }), want)
}

func TestOnlyHighVoltageBusinessAndPowerPlansMayBeMeasured(t *testing.T) {
	want := plansWhere(func(p *billing.Plan) bool {
		return strings.HasPrefix(p.ID, "hv-business") || strings.HasPrefix(p.ID, "hv-power")
	})
	equal(t, "measurable", plansWhere(func(p *billing.Plan) bool { return p.Measurable }), want)
}

func TestAPriceVersionHoldsFromItsDayUntilTheNext(t *testing.T) {
	plan := catalog.Plan("lv-standard-b")
	equal(t, "before the first", plan.VersionOn(day("2024-03-31")), nil)
	for date, want := range map[string]string{"2024-04-01": "402.6", "2026-10-31": "418", "2026-11-01": "572.1"} {
		equal(t, date, plan.VersionOn(day(date)).Basic[billing.RatePer10A].String(), want)
	}
}
