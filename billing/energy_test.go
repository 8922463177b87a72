package billing_test

import (
	"testing"

	"mypage/billing"
)

func TestTiersAreTheFirst120KWhTheNext160AndTheRest(t *testing.T) {
	// 120 × 35.69 = 4,282.80, and 160 × 41.98 = 6,716.80.
	for kwh, want := range map[int64][]string{
		0:   {"0"},
		120: {"4282.80"},
		121: {"4282.80", "41.98"},
		280: {"4282.80", "6716.80"},
		281: {"4282.80", "6716.80", "45.70"},
	} {
		wantLines(t, price(t, monthUsing("lv-standard-b", 30, "2026-06", kwh)), billing.LineEnergy, want...)
	}
}

func TestEachTiersWidthIsProratedAndRounded(t *testing.T) {
	in := monthUsing("lv-standard-b", 30, "2026-07", 100)
	in.Supply = between("2026-07-01", "2026-07-10")
	bill := price(t, in)

	// 120 × 10/31 = 38.7 and 160 × 10/31 = 51.6, so 39 × 35.69, 52 × 41.98 and 9 × 45.70.
	wantLines(t, bill, billing.LineEnergy, "1391.91", "2182.96", "411.30")
	second := linesOf(bill, billing.LineEnergy)[1]
	equal(t, "the second tier's bounds", [2]int64{second.Above, second.UpTo}, [2]int64{39, 91})
}

func TestTheBlockCoversTheFirst250KWhUsedOrNot(t *testing.T) {
	for kwh, want := range map[int64][]string{0: {"9280"}, 250: {"9280"}, 252: {"9280", "90.22"}} { // 2 × 45.11
		wantLines(t, price(t, monthUsing("lv-flat", 30, "2026-06", kwh)), billing.LineEnergy, want...)
	}
}

func TestTheBlocksKWhAreProratedAndRoundedAndItsPriceIsCut(t *testing.T) {
	in := monthUsing("lv-flat", 30, "2026-07", 82)
	in.Supply = between("2026-07-01", "2026-07-10")
	// 9,280 × 10/31 = 2,993.548, for 250 × 10/31 = 80.6, so 81 kWh.
	wantLines(t, price(t, in), billing.LineEnergy, "2993.54", "45.11")
}

func TestEachBandIsChargedAtItsOwnPrice(t *testing.T) {
	in := unusedMonth("lv-time3", 10, "2026-06")
	in.Readings = steady(in.Period, 100)
	// A day has 10, 18 and 20 half hours in the bands: 30 × 51.02, 54 × 43.61 and 60 × 26.74.
	wantLines(t, price(t, in), billing.LineEnergy, "1530.60", "2354.94", "1604.40")
}
