package billing_test

import (
	"testing"

	"mypage/billing"
)

func monthPeaking(plan string, size int64, demand billing.Wh) billing.Input {
	in := unusedMonth(plan, size, "2026-06")
	use(in, "2026-06-10 12:00", demand*500)
	return in
}

func TestExcessIsOneAndAHalfTimesTheBasicPriceOfEachKWOver(t *testing.T) {
	in := monthPeaking("hv-business", 100, 107)
	in.PowerFactor = 95
	bill := price(t, in)
	equal(t, "excess", bill.Excess, 24_972) // 7 × 2,642.60 × 0.90 × 1.5 = 24,972.57
	wantLines(t, bill, billing.LineExcess, "24972")
	equal(t, "total", bill.Total, 239_091+24_972) // the charge is 237,834 + 54 × 23.29 = 239,091.66

	equal(t, "extra-high", price(t, monthPeaking("ehv30-power-a", 2000, 2001)).Excess, 4026) // 2,684.40 × 1.5
}

func TestDemandUpToTheSizeBearsNoExcess(t *testing.T) {
	wantLines(t, price(t, monthPeaking("hv-business", 100, 100)), billing.LineExcess)
}

func TestLowVoltageAndMeasuredSizesBearNoExcess(t *testing.T) {
	wantLines(t, price(t, monthPeaking("lv-power", 5, 40)), billing.LineExcess)
	wantLines(t, price(t, measuredMonth(300, 100)), billing.LineExcess)
}

func TestExcessIsNotProrated(t *testing.T) {
	in := monthPeaking("hv-business", 100, 110)
	in.Supply = between("2026-06-10", "2026-06-12")
	equal(t, "excess", price(t, in).Excess, 39_639) // 10 × 2,642.60 × 1.5
}

func TestOfSeveralSegmentsOnlyTheLargestExcessCounts(t *testing.T) {
	// The first segment is 10 kW over. Each kW costs 3,963.90.
	for laterDemand, want := range map[billing.Wh]string{205: "39639", 220: "79278"} {
		in := monthPeaking("hv-business", 100, 110)
		in.Changes = []billing.Change{{On: day("2026-06-16"), Size: 200}}
		use(in, "2026-06-20 12:00", laterDemand*500)
		wantLines(t, price(t, in), billing.LineExcess, want)
	}
}
