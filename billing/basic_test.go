package billing_test

import (
	"testing"
	"time"

	"mypage/billing"
)

func TestTheBasicChargeIsPriceTimesSize(t *testing.T) {
	wantLines(t, price(t, monthUsing("lv-standard-b", 15, "2026-06", 1)), billing.LineBasic, "627")  // 418 × 1.5
	wantLines(t, price(t, monthUsing("lv-standard-c", 7, "2026-06", 1)), billing.LineBasic, "2926")  // 418 × 7
	wantLines(t, price(t, monthUsing("hv-business", 3, "2026-06", 1)), billing.LineBasic, "7927.80") // 2,642.60 × 3
}

func TestTheThreeBandBasicPriceCoversTheFirstTenKVA(t *testing.T) {
	for size, want := range map[int64]string{6: "4136", 10: "4136", 12: "5262.40"} { // 4,136 + 2 × 563.20
		in := unusedMonth("lv-time3", size, "2026-06")
		use(in, "2026-06-01 12:00", 1000)
		wantLines(t, price(t, in), billing.LineBasic, want)
	}
}

func TestAnIdleMonthPaysThePlansNoUsePercent(t *testing.T) {
	for plan, want := range map[string]string{
		"lv-standard-c":      "2090",    // 418.00 × 10 × 50 %
		"lv-time3":           "2068",    // 4,136.00 × 50 %
		"hv-business":        "13213",   // 2,642.60 × 10 × 50 %
		"hv-standby-a":       "8720.58", // 2,906.86 × 10 × 30 %
		"hv-standby-b-small": "4869.92", // 2,434.96 × 10 × 20 %
		"hv-reserve-line":    "968",     // 96.80 × 10, in full
	} {
		in := unusedMonth(plan, 10, "2026-06")
		in.Reserve.MainPlan = "hv-business"
		wantLines(t, price(t, in), billing.LineBasic, want)
	}
}

func TestTheWorkingShowsNoFactorThatChangesNothing(t *testing.T) {
	in := unusedMonth("hv-reserve-line", 10, "2026-06")
	in.Reserve.MainPlan = "hv-business"
	equal(t, "factors", len(price(t, in).Lines[0].Factors), 0)
}

func TestEachPointOfPowerFactorFrom85MovesTheBasicChargeOnePercent(t *testing.T) {
	for percent, want := range map[int64]string{85: "264260", 100: "224621", 80: "277473"} { // × 1, × 0.85, × 1.05
		in := monthUsing("hv-business", 100, "2026-06", 1)
		in.PowerFactor = percent
		bill := price(t, in)
		wantLines(t, bill, billing.LineBasic, want)
		equal(t, "the percentage shown", bill.Lines[0].Factors[0].PowerFactor(), percent)
	}
}

func TestThePowerFactorPlaysNoPartInAnIdleMonth(t *testing.T) {
	for _, percent := range []int64{0, 100} {
		in := unusedMonth("hv-business", 100, "2026-06")
		in.PowerFactor = percent
		wantLines(t, price(t, in), billing.LineBasic, "132130")
	}
}

func TestAMissingPowerFactorStopsOnlyAPlanThatHasOne(t *testing.T) {
	in := monthUsing("hv-business", 100, "2026-06", 1)
	in.PowerFactor = 0
	missing := billing.PriceError{Cause: billing.CausePowerFactor, Month: billMonth("2026-06")}
	equal(t, "refusal", *refusal(t, in), missing)

	in.Plan = "hv-night-b"
	wantLines(t, price(t, in), billing.LineBasic, "88260")
}

func TestTheBasicChargeIsMultipliedOutAndThenCutToASen(t *testing.T) {
	in := monthUsing("hv-business", 7, "2026-07", 1)
	in.PowerFactor = 98
	in.Supply = between("2026-07-01", "2026-07-11")
	wantLines(t, price(t, in), billing.LineBasic, "5710.57") // 2,642.60 × 7 × 0.87 × 11/31 = 5,710.573

	// Dividing first would give 417.99.
	in = monthUsing("lv-standard-b", 30, "2026-06", 1)
	in.Supply = between("2026-06-01", "2026-06-10")
	wantLines(t, price(t, in), billing.LineBasic, "418")
}

func TestSnowPlansPayTheMinimumPeriodInFullUsedOrNot(t *testing.T) {
	for _, month := range []string{"2026-12", "2027-01", "2027-02"} {
		wantLines(t, price(t, monthUsing("hv-snow-a", 10, month, 0)), billing.LineBasic, "13732")
		wantLines(t, price(t, monthUsing("hv-snow-a", 10, month, 5)), billing.LineBasic, "13732")
	}
}

func TestSnowPlansPayOutsideTheMinimumPeriodOnlyWhenUsed(t *testing.T) {
	for _, month := range []string{"2026-11", "2027-03"} {
		wantLines(t, price(t, monthUsing("hv-snow-a", 10, month, 0)), billing.LineBasic, "0")
		wantLines(t, price(t, monthUsing("hv-snow-a", 10, month, 5)), billing.LineBasic, "7902")
	}
}

func TestTheMinimumPeriodIsThreeChosenMonthsBetweenOctoberAndMay(t *testing.T) {
	for first, want := range map[time.Month]string{
		time.October:  "10-01 11-01 12-01",
		time.November: "01-01 11-01 12-01",
		time.March:    "03-01 04-01 05-01",
	} {
		snow := billing.Snow{MinimumFrom: first}
		got := daysOf2026(func(d billing.Date) bool { return d.Day() == 1 && snow.InMinimumPeriod(d.Month()) })
		equal(t, "from "+first.String(), got, want)
	}
	for _, first := range []time.Month{time.September, time.April} {
		in := unusedMonth("hv-snow-a", 10, "2026-06")
		in.Snow.MinimumFrom = first
		equal(t, "from "+first.String(), refusal(t, in).Field, "snow.minimum_from")
	}
}
