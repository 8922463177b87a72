package billing_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
)

func kw(figures ...string) (all []decimal.Decimal) {
	for _, figure := range figures {
		all = append(all, decimal.RequireFromString(figure))
	}
	return all
}

func one(figure string) decimal.Decimal { return decimal.RequireFromString(figure) }

func TestAMainBreakerGivesItsCurrentTimesItsVoltage(t *testing.T) {
	for _, c := range []struct {
		breaker billing.Breaker
		exact   string
		size    int64
	}{
		{breaker: billing.Breaker{Amperes: 60, Wiring: billing.SinglePhase200}, exact: "12", size: 12},
		{breaker: billing.Breaker{Amperes: 75, Wiring: billing.SinglePhase100}, exact: "7.5", size: 8},
		{breaker: billing.Breaker{Amperes: 30, Wiring: billing.ThreePhase200}, exact: "10.392", size: 10},
	} {
		equal(t, "exact", c.breaker.Exact().String(), c.exact)
		equal(t, "size", c.breaker.Size(), c.size)
	}
}

func TestEquipmentGivesTheSmallerOfItsLoadAndItsReceivingCapacity(t *testing.T) {
	equal(t, "less load", billing.Equipment{Heating: one("120.4"), ForHeating: one("150")}.Working().Size, 120)
	equal(t, "less capacity", billing.Equipment{Heating: one("120"), ForHeating: one("99.5")}.Working().Size, 100)
}

func TestOtherLoadsCountByRankAndThenByTheScale(t *testing.T) {
	// 20 + 10, then (10 + 4) × 95 %, then 2 × 90 % is 45.1. Of that, 6 + 14 × 90 % + 25.1 × 80 % count.
	w := billing.Equipment{
		Heating:    one("100"),
		Others:     kw("4", "20", "2", "10", "10"),
		ForHeating: one("500"),
	}.Working()
	equal(t, "by rank", w.OthersByRank.String(), "45.1")
	equal(t, "by the scale", w.OthersCounted.String(), "38.68")
	equal(t, "size", w.Size, 139)

	// 6 + 12.6 + 24 + 70 + 90 + 100, and 30 % of the last 100.
	equal(t, "every step", billing.Equipment{Others: kw("600")}.Working().OthersCounted.String(), "332.6")
}

func TestSharedReceivingEquipmentCountsInFullForItsHeatingAndByTheScaleForTheRest(t *testing.T) {
	// The shared 200 carries 130 of heating. The other 70, with 50 more, count as 40 + 35 + 12.
	w := billing.Equipment{
		Heating:         one("400"),
		ForHeating:      one("100"),
		ForOthers:       one("50"),
		Shared:          one("200"),
		HeatingOnShared: one("130"),
	}.Working()
	equal(t, "for heating", w.ReceivingHeating.String(), "230")
	equal(t, "for the rest", w.ReceivingCounted.String(), "87")
	equal(t, "size", w.Size, 317)

	// 40 + 35 + 120 + 150, and 40 % of the last 100.
	equal(t, "every step", billing.Equipment{ForOthers: one("700")}.Working().ReceivingCounted.String(), "385")
}

func TestGeneratorsGiveTheirOutputLessSparesAndShedLoad(t *testing.T) {
	g := billing.Generators{Units: kw("300", "450.5", "200"), Spare: one("200"), Shed: one("50")}
	equal(t, "size", g.Size(), 701)
	equal(t, "the largest", g.Largest(), 451)
}

func TestEachPlanIsSizedAsItsTermsSay(t *testing.T) {
	for plan, want := range map[string]billing.SizeMethod{
		"lv-standard-b":      billing.SizeChosen,
		"lv-standard-c":      billing.SizeByBreaker,
		"lv-power":           billing.SizeByBreaker,
		"hv-snow-a":          billing.SizeByEquipment,
		"hv-night-b":         billing.SizeByEquipment,
		"ehv30-standby-a":    billing.SizeByGenerators,
		"hv-standby-b-small": billing.SizeAgreed,
		"hv-reserve-line":    billing.SizeAsMain,
		"hv-business":        billing.SizeAgreed,
	} {
		equal(t, plan, catalog.Plan(plan).SizeMethod(), want)
	}
}
