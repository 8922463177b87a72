package billing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
)

func TestHalfHoursAreSummedBeforeTheyAreRounded(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	in.Readings = steady(in.Period, 100)
	equal(t, "kWh", price(t, in).KWh, 144) // 1,440 half hours of 0.1 kWh
}

func TestEachBandIsRoundedToAWholeKWhAndTheBillAddsThem(t *testing.T) {
	for wh, want := range map[billing.Wh]int64{1499: 2, 1500: 4} {
		in := unusedMonth("hv-business-tou", 100, "2026-06")
		use(in, "2026-06-01 12:00", wh)
		use(in, "2026-06-01 23:00", wh)
		equal(t, fmt.Sprint("two bands of ", wh, " Wh"), price(t, in).KWh, want)
	}
}

func TestOnlySuppliedDaysAreMetered(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	in.Readings = steady(in.Period, 1000)
	in.Supply = between("2026-06-10", "2026-06-11")
	delete(in.Readings, day("2026-06-12"))
	equal(t, "kWh", price(t, in).KWh, 96)
}

func TestDemandIsTwiceTheLargestHalfHourRounded(t *testing.T) {
	for wh, want := range map[billing.Wh]int64{40_249: 80, 40_250: 81} {
		in := unusedMonth("hv-business", 100, "2026-06")
		in.Changes = []billing.Change{{On: day("2026-06-16"), Size: 120}}
		use(in, "2026-06-15 12:00", wh)
		use(in, "2026-06-30 12:00", 30_000)
		equal(t, "the bill's demand", price(t, in).Demand, want)
		equal(t, "the demand up to that day", in.Readings.Demand(between("2026-05-20", "2026-06-15")), want)
	}
}

func TestAMissingHalfHourStopsTheBill(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	use(in, "2026-06-10 01:30", billing.Missing)
	use(in, "2026-06-30 00:00", billing.Missing)
	refused := refusal(t, in)
	equal(t, "cause", refused.Cause, billing.CauseReadings)
	equal(t, "gap", refused.Gap, billing.Gap{Count: 2, Day: day("2026-06-10"), Slot: 3})
	equal(t, "message", refused.Error(), "missing readings for 2 half hour(s), the first on 2026-06-10 at 01:30")
}

func TestAnAbsentOrBlankDayStopsTheBill(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	want := billing.Gap{Count: 48, Day: day("2026-06-30")}
	delete(in.Readings, day("2026-06-30"))
	equal(t, "absent", refusal(t, in).Gap, want)
	in.Readings[day("2026-06-30")] = billing.BlankDay()
	equal(t, "blank", refusal(t, in).Gap, want)
}

func measuredMonth(demand billing.Wh, earlier ...int64) billing.Input {
	in := unusedMonth("hv-business", 0, "2026-06")
	in.Measured = true
	in.EarlierDemands = earlier
	use(in, "2026-06-01 12:00", demand*500)
	return in
}

func TestAMeasuredSizeIsTheHighestDemandOfTwelvePeriods(t *testing.T) {
	eleven := []int64{120, 1, 1, 1, 1, 1, 1, 1, 1, 1, 90}
	equal(t, "an earlier peak", price(t, measuredMonth(80, eleven...)).LastSegment().Size, 120)
	equal(t, "a new peak", price(t, measuredMonth(130, eleven...)).LastSegment().Size, 130)
	wantLines(t, price(t, measuredMonth(80, 100)), billing.LineBasic, "264260") // 2,642.60 × 100
	equal(t, "a thirteenth period", refusal(t, measuredMonth(80, append(eleven, 1)...)).Field, "earlier_demands")
}

func TestAMeasuredSizeIsAtLeastOneKW(t *testing.T) {
	equal(t, "size", price(t, measuredMonth(0)).LastSegment().Size, 1)
}

func TestAMeasuredSizeOf500KWMustBeAgreed(t *testing.T) {
	equal(t, "499 kW", price(t, measuredMonth(499)).NeedsAgreedSize(), false)
	equal(t, "500 kW", price(t, measuredMonth(500)).NeedsAgreedSize(), true)
	equal(t, "agreed already", price(t, unusedMonth("hv-business", 500, "2026-06")).NeedsAgreedSize(), false)
}

func TestAgreeingASizeEndsAMeasuredOne(t *testing.T) {
	in := measuredMonth(80)
	in.Changes = []billing.Change{{On: day("2026-06-16"), Size: 500}}
	bill := price(t, in)
	equal(t, "before", bill.Segments[0].Service, billing.Service{Plan: "hv-business", Size: 80, Measured: true})
	equal(t, "after", bill.Segments[1].Service, billing.Service{Plan: "hv-business", Size: 500})
}

func TestAMonthIsIdleWhenItsKWhRoundToZero(t *testing.T) {
	for wh, want := range map[billing.Wh]bool{0: true, 499: true, 500: false} {
		in := unusedMonth("lv-standard-b", 30, "2026-06")
		use(in, "2026-06-01 12:00", wh)
		equal(t, fmt.Sprint(wh, " Wh"), price(t, in).Idle, want)
	}
}

func TestAStandbyMonthIsIdleWhenItsOnlyUseCarriesOver(t *testing.T) {
	for name, c := range map[string]struct {
		plan         string
		used         []string
		unusedBefore int
		want         bool
	}{
		"a run as long as the unused days": {
			plan:         "hv-standby-a",
			used:         []string{"01", "02"},
			unusedBefore: 2,
			want:         true,
		},
		"a longer run":                  {plan: "hv-standby-a", used: []string{"01", "02", "03"}, unusedBefore: 2},
		"a run that starts later":       {plan: "hv-standby-a", used: []string{"02"}, unusedBefore: 9},
		"a second run, on the last day": {plan: "hv-standby-a", used: []string{"01", "30"}, unusedBefore: 9},
		"nothing to continue":           {plan: "hv-standby-a", used: []string{"01"}},
		"another kind of plan":          {plan: "hv-business", used: []string{"01"}, unusedBefore: 9},
	} {
		in := unusedMonth(c.plan, 100, "2026-06")
		in.Standby.CarryOverDays = c.unusedBefore
		for _, used := range c.used {
			use(in, "2026-06-"+used+" 12:00", 10_000)
		}
		equal(t, name, price(t, in).Idle, c.want)
	}
}

func TestEnergyCarriedOverIsStillCharged(t *testing.T) {
	in := unusedMonth("hv-standby-a", 100, "2026-06")
	in.Standby.CarryOverDays = 5
	use(in, "2026-06-01 00:00", 10_000)
	bill := price(t, in)
	wantLines(t, bill, billing.LineBasic, "87205.80")     // 2,906.86 × 100 × 30 %
	wantLines(t, bill, billing.LineEnergy, "0", "276.60") // 10 × 27.66
}

func TestUnusedDaysCarryOverOnlyFromAPeriodThatEndedInUse(t *testing.T) {
	may := unusedMonth("hv-standby-a", 100, "2026-05")
	use(may, "2026-05-30 12:00", 1)
	equal(t, "ending unused", billing.CarryOverDays(may.Readings, may.Period), 0)
	use(may, "2026-05-31 12:00", 1)
	equal(t, "ending in use", billing.CarryOverDays(may.Readings, may.Period), 29)
	use(may, "2026-05-05 12:00", billing.Missing)
	equal(t, "with a day that is not known", billing.CarryOverDays(may.Readings, may.Period), 28)
}

func TestASupplyPointIs22DigitsStartingWith01(t *testing.T) {
	for text, want := range map[string]bool{
		"0112345678901234567890":  true,
		"0312345678901234567890":  false,
		"011234567890123456789":   false,
		"01123456789012345678901": false,
		"0112345678-01234567890":  false,
	} {
		equal(t, text, billing.IsSupplyPoint(text), want)
	}
}

func TestAnAgreedSizeCanBecomeAMeasuredOne(t *testing.T) {
	agreed := billing.Service{Plan: "hv-business", Size: 100}
	measured := agreed.After(billing.Change{Measured: true})
	equal(t, "service", measured, billing.Service{Plan: "hv-business", Measured: true})
}
