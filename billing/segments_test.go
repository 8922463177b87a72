package billing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
)

func wantSegments(t *testing.T, bill *billing.Bill, want ...billing.Span) {
	t.Helper()
	var got []billing.Span
	for _, segment := range bill.Segments {
		got = append(got, segment.Span)
	}
	equal(t, "segments", fmt.Sprint(got), fmt.Sprint(want))
}

func TestAChangeOfPlanOrSizeStartsASegment(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	in.Changes = []billing.Change{{On: day("2026-06-21"), Plan: "lv-web"}, {On: day("2026-06-11"), Size: 60}}
	use(in, "2026-06-01 12:00", 1000)
	bill := price(t, in)

	wantSegments(t, bill,
		between("2026-06-01", "2026-06-10"), between("2026-06-11", "2026-06-20"), between("2026-06-21", "2026-06-30"))
	equal(t, "the last service", bill.LastSegment().Service, billing.Service{Plan: "lv-web", Size: 60})
	wantLines(t, bill, billing.LineBasic, "418", "836", "836") // 418 × 3 × 10/30, then 418 × 6 × 10/30
}

func TestEachLineNamesItsSegmentCountingFromOne(t *testing.T) {
	for _, plan := range []string{"lv-web", "hv-business"} {
		in := unusedMonth(plan, 30, "2026-06")
		in.Changes = []billing.Change{{On: day("2026-06-16"), Size: 10}}
		use(in, "2026-06-20 12:00", 10_000)
		got := map[billing.LineKind]string{}
		for _, line := range price(t, in).Lines {
			got[line.Kind] += fmt.Sprint(line.Segment)
		}
		equal(t, plan+" basic", got[billing.LineBasic], "12")
		equal(t, plan+" energy", got[billing.LineEnergy], "12")
		equal(t, plan+" surcharge", got[billing.LineSurcharge], "0")
		if plan == "lv-web" {
			equal(t, "discount", got[billing.LinePlanDiscount], "12")
		} else {
			equal(t, "excess", got[billing.LineExcess], "2")
		}
	}
}

func TestAChangeThatChangesNothingStartsNoSegment(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	in.Changes = []billing.Change{{On: day("2026-06-11"), Size: 30}}
	wantSegments(t, price(t, in), in.Period)
}

func TestANewPriceVersionStartsASegment(t *testing.T) {
	in := unusedPeriod("lv-standard-b", 30, between("2026-10-15", "2026-11-14"))
	use(in, "2026-10-31 23:30", 10_000)
	use(in, "2026-11-01 00:00", 10_000)
	bill := price(t, in)

	wantSegments(t, bill, between("2026-10-15", "2026-10-31"), between("2026-11-01", "2026-11-14"))
	// 418.00 × 3 × 17/31 = 687.677, and 572.10 × 3 × 14/31 = 775.103.
	wantLines(t, bill, billing.LineBasic, "687.67", "775.10")
	wantLines(t, bill, billing.LineEnergy, "356.90", "357.70") // 10 × 35.69, and 10 × 35.77
}

func TestANewSeasonStartsASegmentAndSelectsBothPrices(t *testing.T) {
	in := unusedPeriod("lv-season", 10, between("2026-10-15", "2026-11-14"))
	use(in, "2026-10-31 23:30", 10_000)
	use(in, "2026-11-01 00:00", 10_000)
	bill := price(t, in)

	// 1,018.60 × 10 × 17/31 = 5,585.870, and 1,128.60 × 10 × 14/31 = 5,096.903.
	wantLines(t, bill, billing.LineBasic, "5585.87", "5096.90")
	wantLines(t, bill, billing.LineEnergy, "423.20", "347.70")
}

func TestANewSeasonSplitsNoOtherKindOfPlan(t *testing.T) {
	in := unusedPeriod("lv-power", 10, between("2026-10-15", "2026-11-14"))
	wantSegments(t, price(t, in), in.Period)
}

func TestAShareIsOfTheWholePeriodAndNotOfTheSuppliedDays(t *testing.T) {
	in := monthUsing("lv-standard-b", 30, "2026-06", 1)
	in.Supply = between("2026-06-24", "2026-06-30")
	wantLines(t, price(t, in), billing.LineBasic, "292.60") // 1,254 × 7/30
}

func TestADayBeforeThePlansFirstVersionCannotBeBilled(t *testing.T) {
	in := unusedPeriod("hv-night-b", 100, between("2026-03-31", "2026-04-29"))
	want := billing.PriceError{Cause: billing.CauseNoVersion, Plan: "hv-night-b", Day: day("2026-03-31")}
	equal(t, "refusal", *refusal(t, in), want)

	in.Supply = between("2026-04-01", "2026-04-29")
	equal(t, "the version from its first day", price(t, in).Segments[0].Version, day("2026-04-01"))
}

func TestAChangeToAnotherUnitMustGiveASizeOnItsDay(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	in.Changes = []billing.Change{{On: day("2026-06-11"), Plan: "lv-standard-c"}}
	equal(t, "with no size", refusal(t, in).Field, "changes")

	in.Changes = append(in.Changes, billing.Change{On: day("2026-06-21"), Size: 6})
	equal(t, "with a size on a later day", refusal(t, in).Field, "changes")

	in.Changes = []billing.Change{{On: day("2026-06-11"), Plan: "lv-standard-c", Size: 6}}
	equal(t, "with a size", price(t, in).LastSegment().Unit, billing.KVA)

	in.Changes = []billing.Change{{On: day("2026-06-11"), Plan: "lv-power", Measured: true}}
	equal(t, "with a measured size", price(t, in).LastSegment().Unit, billing.KW)
}

func TestOneBillCannotCrossVoltageClasses(t *testing.T) {
	in := unusedMonth("hv-business", 1900, "2026-06")
	in.Changes = []billing.Change{{On: day("2026-06-11"), Plan: "ehv30-business-a", Size: 2000}}
	equal(t, "field", refusal(t, in).Field, "changes")
}

func TestAComparisonTakesThePricesOfOneDay(t *testing.T) {
	in := monthUsing("lv-standard-b", 30, "2026-06", 1)
	in.TariffOn = day("2026-11-01")
	wantLines(t, price(t, in), billing.LineBasic, "1716.30") // 572.10 × 3
}
