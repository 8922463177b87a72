package billing_test

import (
	"testing"

	"mypage/billing"
)

func reserveMonth(size int64, mainPlan string) billing.Input {
	in := unusedMonth("hv-reserve-line", size, "2026-06")
	in.Reserve.MainPlan = mainPlan
	return in
}

func TestAReserveTakesTheBandsAndPricesOfItsMainPlan(t *testing.T) {
	in := reserveMonth(100, "hv-business-tou")
	use(in, "2026-06-01 12:00", 10_000)
	use(in, "2026-06-01 23:00", 20_000)
	bill := price(t, in)
	wantLines(t, bill, billing.LineBasic, "9680")
	wantLines(t, bill, billing.LineEnergy, "255.90", "395") // 10 × 25.59, and 20 × 19.75
}

func TestAReserveFollowsAChangeOfItsMainPlan(t *testing.T) {
	in := reserveMonth(100, "hv-business")
	in.Reserve.MainChanges = []billing.Change{{On: day("2026-06-16"), Plan: "hv-power"}}
	use(in, "2026-06-15 12:00", 10_000)
	use(in, "2026-06-16 12:00", 10_000)
	wantLines(t, price(t, in), billing.LineEnergy, "232.90", "215.10")
}

func TestAReserveNeedsAMainPlanThatIsNoReserve(t *testing.T) {
	equal(t, "none", refusal(t, reserveMonth(100, "")).Field, "reserve.main_plan")
	equal(t, "a reserve", refusal(t, reserveMonth(100, "hv-reserve-source")).Field, "reserve.main_plan")
	equal(t, "unknown", refusal(t, reserveMonth(100, "hv-none")).Cause, billing.CauseUnknownPlan)
}

func TestAReserveAtAnotherVoltageAddsThreePercentToItsSizeRounded(t *testing.T) {
	for size, want := range map[int64]string{49: "4840", 50: "5033.60"} { // 50.47 is 50 kW, and 51.5 is 52, × 96.80
		in := reserveMonth(size, "hv-business")
		in.Reserve.OtherVoltage = true
		bill := price(t, in)
		wantLines(t, bill, billing.LineBasic, want)
		equal(t, "the size before correction", bill.Lines[0].Metered, size)
	}
}

func TestAReserveAtAnotherVoltageCorrectsEnergyAndAdjustmentButNothingElse(t *testing.T) {
	in := reserveMonth(200, "hv-business")
	in.Reserve.OtherVoltage = true
	in.Prices = &billing.Prices{Adjustment: dec("2"), Subsidy: dec("1"), Surcharge: dec("3")}
	use(in, "2026-06-01 12:00", 101_490)
	bill := price(t, in)

	// 101.49 × 1.03 = 104.53, so 105 kWh. Rounding to 101 first would give 104.
	wantLines(t, bill, billing.LineEnergy, "2445.45")
	wantLines(t, bill, billing.LineAdjustment, "210")
	wantLines(t, bill, billing.LineSubsidy, "-105")
	equal(t, "the kWh before correction", linesOf(bill, billing.LineAdjustment)[0].Metered, 101)
	equal(t, "the bill's kWh", bill.KWh, 101)
	equal(t, "surcharge", bill.Surcharge, 303)
	equal(t, "excess", bill.Excess, 435) // (203 − 200) × 96.80 × 1.5 = 435.6
}

func TestOnlyAReserveIsCorrectedForLoss(t *testing.T) {
	in := monthUsing("hv-business", 100, "2026-06", 100)
	in.Reserve.OtherVoltage = true
	bill := price(t, in)
	wantLines(t, bill, billing.LineBasic, "264260")
	wantLines(t, bill, billing.LineEnergy, "2329")
	equal(t, "a correction shown", linesOf(bill, billing.LineAdjustment)[0].Metered, 0)
}
