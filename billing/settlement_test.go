package billing_test

import (
	"fmt"
	"slices"
	"testing"

	"mypage/billing"
)

func sized(on string, size int64) billing.Change { return billing.Change{On: day(on), Size: size} }

func tranche(since string, size int64) billing.Tranche {
	return billing.Tranche{Since: day(since), Size: size}
}

func wantCut(t *testing.T, history []billing.Change, on string, size int64, want ...billing.Tranche) {
	t.Helper()
	got := billing.FirstYearCut(history, day(on), size)
	equal(t, fmt.Sprint("going to ", size, " kW on ", on), fmt.Sprint(got), fmt.Sprint(want))
}

func TestReducingOrEndingWithinAYearOfSettingASizeIsSettled(t *testing.T) {
	history := []billing.Change{sized("2026-04-01", 100)}
	wantCut(t, history, "2027-03-31", 70, tranche("2026-04-01", 30))
	wantCut(t, history, "2027-03-31", 0, tranche("2026-04-01", 100))
	wantCut(t, history, "2027-04-01", 0)
	wantCut(t, history, "2026-10-01", 100)
	wantCut(t, history, "2026-10-01", 120)
}

func TestWhatWasAddedLastIsWithdrawnFirst(t *testing.T) {
	history := []billing.Change{sized("2026-04-01", 100), sized("2026-06-01", 150)}
	wantCut(t, history, "2026-10-01", 80, tranche("2026-06-01", 50), tranche("2026-04-01", 20))
}

func TestKWAlreadyWithdrawnAreNotSettledAgain(t *testing.T) {
	history := []billing.Change{sized("2024-04-01", 100), sized("2026-06-01", 150), sized("2026-08-01", 120)}
	wantCut(t, history, "2026-10-01", 0, tranche("2026-06-01", 20))
}

func TestAChangeThatLeavesTheSizeAloneStartsNoYear(t *testing.T) {
	history := []billing.Change{
		sized("2024-04-01", 100), sized("2026-05-01", 100), {On: day("2026-06-01"), Plan: "hv-power"},
	}
	wantCut(t, history, "2026-10-01", 0)
	history[0].On = day("2026-04-01")
	wantCut(t, history, "2026-10-01", 0, tranche("2026-04-01", 100))
}

func TestASizeNotYetInForceIsNotSettled(t *testing.T) {
	wantCut(t, []billing.Change{sized("2024-04-01", 100), sized("2026-10-01", 150)}, "2026-10-01", 0)
}

func TestAMeasuredSizeIsNotSettled(t *testing.T) {
	history := []billing.Change{sized("2026-04-01", 100), {On: day("2026-06-01"), Measured: true}}
	wantCut(t, history, "2026-10-01", 0)

	bills := []*billing.Bill{price(t, measuredMonth(100))}
	got := catalog.Settle(bills, []billing.Tranche{tranche("2026-04-01", 100)}, day("2026-10-01"))
	equal(t, "a measured month", got, billing.Settlement{})
}

func settleJune(t *testing.T, in billing.Input, cut ...billing.Tranche) billing.Settlement {
	t.Helper()
	return catalog.Settle([]*billing.Bill{price(t, in)}, cut, day("2026-07-01"))
}

func TestWithdrawnKWAreRepricedAsTemporarySupplyWithEnergySharedByKW(t *testing.T) {
	in := monthUsing("hv-business", 100, "2026-06", 10_000)
	in.Prices = &billing.Prices{Adjustment: dec("2"), Surcharge: dec("3")}
	got := settleJune(t, in, tranche("2026-04-01", 10), tranche("2026-06-01", 15))
	// A quarter of 264,260 + 232,900, and of 317,112 + 255,300.
	equal(t, "settlement", got, billing.Settlement{Paid: 124_290, Temporary: 143_103})
	equal(t, "to charge", got.Yen(), 18_813)
}

func TestOnlyTheMonthsFromTheRiseToTheReductionAreRepriced(t *testing.T) {
	var bills []*billing.Bill
	for _, month := range []string{"2026-05", "2026-06", "2026-07", "2026-08"} {
		bills = append(bills, price(t, monthUsing("hv-business", 100, month, 0)))
	}
	got := catalog.Settle(bills, []billing.Tranche{tranche("2026-06-01", 100)}, day("2026-08-01"))
	equal(t, "two idle months", got, billing.Settlement{Paid: 264_260, Temporary: 317_112})
}

func TestARiseWithinAMonthIsRepricedFromItsDay(t *testing.T) {
	in := unusedMonth("hv-business", 100, "2026-06")
	in.Changes = []billing.Change{sized("2026-06-16", 200)}
	use(in, "2026-06-01 12:00", 1000)
	use(in, "2026-06-20 12:00", 200_000) // also an excess, which is not re-priced
	// 100 kW for half the month, and 100 kWh: 132,130 + 2,329, and 158,556 + 2,553.
	got := settleJune(t, in, tranche("2026-06-16", 100))
	equal(t, "settlement", got, billing.Settlement{Paid: 134_459, Temporary: 161_109})
}

func TestTheMatchingTemporaryPlanDependsOnTheSize(t *testing.T) {
	// An idle month of 100 kW: half of 2,656.32 or 3,395.52 each.
	for size, want := range map[int64]int64{499: 132_816, 500: 169_776, 2500: 169_776} {
		got := settleJune(t, monthUsing("hv-power", size, "2026-06", 0), tranche("2026-04-01", 100))
		equal(t, fmt.Sprint(size, " kW"), got.Temporary, want)
	}
}

func TestASettlementIsNeverBelowZero(t *testing.T) {
	// 臨時電力 under 500 kW has the lower basic price: 2,656.32 against 2,829.60.
	got := settleJune(t, monthUsing("hv-power", 100, "2026-06", 0), tranche("2026-04-01", 100))
	equal(t, "settlement", got, billing.Settlement{Paid: 141_480, Temporary: 132_816})
	equal(t, "to charge", got.Yen(), 0)
}

func TestPlansWithNoTemporaryMatchAreNotRepriced(t *testing.T) {
	for _, plan := range []string{"hv-snow-a", "hv-night-b", "hv-standby-a", "hv-reserve-line", "lv-power"} {
		in := unusedMonth(plan, 40, "2026-06")
		in.Reserve.MainPlan = "hv-business"
		equal(t, plan, settleJune(t, in, tranche("2026-04-01", 40)), billing.Settlement{})
	}

	retired := price(t, unusedMonth("hv-business", 40, "2026-06"))
	retired.Segments[0].Plan = "hv-retired"
	got := catalog.Settle([]*billing.Bill{retired}, []billing.Tranche{tranche("2026-04-01", 40)}, day("2026-07-01"))
	equal(t, "a plan no longer in the file", got, billing.Settlement{})
}

func TestFirstYearSettlement(t *testing.T) {
	history := []billing.Change{{On: day("2024-04-01"), Size: 100}, {On: day("2026-06-01"), Size: 150}}
	cut := billing.FirstYearCut(history, day("2027-05-31"), 80)
	if !slices.Equal(cut, []billing.Tranche{{Since: day("2026-06-01"), Size: 50}}) {
		t.Fatalf("only the 50 kW added within the year count, got %v", cut)
	}
	if late := billing.FirstYearCut(history, day("2027-06-01"), 0); len(late) != 0 {
		t.Errorf("nothing is settled from the anniversary, got %v", late)
	}
	in := plainInput("hv-business", 150, "2026-06")
	in.Total, in.PowerFactor = new(billing.Wh(30_000_000)), 100
	// A third of 150 kW × 0.85 × (3,171.12 − 2,642.60) + 30,000 kWh × (25.53 − 23.29).
	if got := catalog.Settle([]*billing.Bill{price(t, in)}, cut, day("2026-07-01")); got.Yen() != 44_862 {
		t.Errorf("got %+v, %d", got, got.Yen())
	}
}
