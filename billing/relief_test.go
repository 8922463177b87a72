package billing_test

import (
	"maps"
	"testing"

	"mypage/billing"
)

// floodedJune has a basic charge of 1,254 yen, some use on the 1st, and none after.
func floodedJune(reliefs ...billing.Relief) billing.Input {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	use(in, "2026-06-01 12:00", 1000)
	in.Reliefs = reliefs
	return in
}

func noUseFrom(date string) billing.Relief { return billing.Relief{On: day(date), NoUse: true} }

func unusable(size int64, from, until string) billing.Relief {
	return billing.Relief{On: day(from), Unusable: billing.Unusable{Size: size, Until: day(until)}}
}

func TestEachUnusedDayTakesFourPercentOffTheBasicChargeCutOnce(t *testing.T) {
	in := floodedJune(noUseFrom("2026-06-24"))
	in.Plan, in.Size = "hv-business", 1
	bill := price(t, in)
	// 2,642.60 × 4 % × 7 = 739.928. Cutting each day would give 739.90.
	wantLines(t, bill, billing.LineNoUse, "-739.92")
	equal(t, "days", linesOf(bill, billing.LineNoUse)[0].Days, between("2026-06-24", "2026-06-30"))
	equal(t, "charge", bill.Charge, 1925) // 2,642.60 + 23.29 − 739.92
}

func TestOnlySuppliedDaysCountAsUnused(t *testing.T) {
	in := floodedJune(noUseFrom("2026-06-11"))
	in.Supply = between("2026-06-01", "2026-06-15")
	wantLines(t, price(t, in), billing.LineNoUse, "-125.40") // 627 × 4 % × 5
}

func TestADisasterOnTheLastDayCountsThatDayIfUnused(t *testing.T) {
	in := floodedJune(noUseFrom("2026-06-30"))
	wantLines(t, price(t, in), billing.LineNoUse, "-50.16")
	use(in, "2026-06-30 00:00", 1)
	wantLines(t, price(t, in), billing.LineNoUse)
}

func TestUnusedDaysEarnNothingWithoutThatMeasure(t *testing.T) {
	wantLines(t, price(t, floodedJune(billing.Relief{On: day("2026-06-11"), Defer: true})), billing.LineNoUse)
}

func TestAMissingHalfHourThatCouldEndTheUnusedRunStopsTheBill(t *testing.T) {
	in := floodedJune(noUseFrom("2026-05-30"))
	maps.Copy(in.Readings, steady(between("2026-05-30", "2026-05-31"), 0))
	use(in, "2026-05-31 01:00", billing.Missing)
	equal(t, "gap", refusal(t, in).Gap, billing.Gap{Count: 1, Day: day("2026-05-31"), Slot: 2})

	use(in, "2026-05-31 12:00", 1)
	wantLines(t, price(t, in), billing.LineNoUse)
}

func TestTheNoUseDiscountNeedsReadingsOnlyWhileItCanApply(t *testing.T) {
	in := monthUsing("lv-standard-b", 30, "2026-06", 0)
	in.Reliefs = []billing.Relief{noUseFrom("2026-06-10")}
	equal(t, "a total during it", refusal(t, in).Field, "disaster")

	in.Reliefs = []billing.Relief{noUseFrom("2025-11-30"), noUseFrom("2026-07-01")}
	wantLines(t, price(t, in), billing.LineNoUse)
}

func TestUnusableEquipmentIsSparedItsShareOfSizeAndDays(t *testing.T) {
	bill := price(t, floodedJune(unusable(10, "2026-06-11", "2026-06-17")))
	wantLines(t, bill, billing.LineUnusable, "-97.53") // 1,254 × 10/30 × 7/30 = 97.533
	equal(t, "days", linesOf(bill, billing.LineUnusable)[0].Days, between("2026-06-11", "2026-06-17"))
}

func TestUnusableEquipmentIsMeasuredAgainstTheLastSizeAndTheSuppliedDays(t *testing.T) {
	in := floodedJune(unusable(20, "2026-06-16", "2026-12-31"))
	in.Supply = between("2026-06-01", "2026-06-20")
	in.Changes = []billing.Change{{On: day("2026-06-11"), Size: 60}}
	wantLines(t, price(t, in), billing.LineUnusable, "-104.50") // (418 + 836) × 20/60 × 5/20
}

func TestNoMoreThanTheContractsSizeCanBeUnusable(t *testing.T) {
	wantLines(t, price(t, floodedJune(unusable(60, "2026-06-21", "2026-06-30"))), billing.LineUnusable, "-418")
}

func TestWhereDisastersOverlapTheLargerUnusableSizeCounts(t *testing.T) {
	in := floodedJune(unusable(30, "2026-06-11", "2026-06-20"), unusable(15, "2026-06-01", "2026-06-30"))
	wantLines(t, price(t, in), billing.LineUnusable, "-209", "-418", "-209") // a half, all, a half, for ten days each
}

func TestBothDiscountsStopAfterTheSixthMonthAfterTheDisasters(t *testing.T) {
	relief := unusable(30, "2025-12-31", "2027-12-31")
	relief.NoUse = true
	in := unusedPeriod("lv-standard-b", 30, between("2026-06-30", "2026-07-29"))
	in.Readings = steady(between("2025-12-31", "2026-07-29"), 0)
	in.Reliefs = []billing.Relief{relief}
	bill := price(t, in)

	// Only 30 June counts, of an idle month's 627 yen.
	wantLines(t, bill, billing.LineNoUse, "-25.08")
	wantLines(t, bill, billing.LineUnusable, "-20.90")
}

func TestBothDiscountsTogetherNeverExceedTheBasicCharge(t *testing.T) {
	in := floodedJune(noUseFrom("2026-06-11"), unusable(30, "2026-06-11", "2026-06-30"))
	bill := price(t, in)
	wantLines(t, bill, billing.LineNoUse, "-1003.20")   // 80 %
	wantLines(t, bill, billing.LineUnusable, "-250.80") // what is left, in place of 836
	equal(t, "marked as capped", linesOf(bill, billing.LineUnusable)[0].Capped, true)

	for from, capped := range map[string]bool{"2026-06-06": false, "2026-06-05": true} { // 25 and 26 days
		bill := price(t, floodedJune(noUseFrom(from)))
		wantLines(t, bill, billing.LineNoUse, "-1254")
		equal(t, "capped from "+from, linesOf(bill, billing.LineNoUse)[0].Capped, capped)
	}
}

func TestReliefIsAskedForByTheEndOfTheSixthMonthAfterTheNotices(t *testing.T) {
	equal(t, "from the 1st", billing.ReliefLimit(day("2026-08-01")), day("2027-02-28"))
	equal(t, "from the 31st", billing.ReliefLimit(day("2026-08-31")), day("2027-02-28"))
}

func TestAPublicNoticeComesWithinAYearOfTheDisaster(t *testing.T) {
	for notice, want := range map[string]bool{
		"2026-07-14": false, "2026-07-15": true, "2027-07-14": true, "2027-07-15": false,
	} {
		equal(t, notice, billing.NoticeInTime(day("2026-07-15"), day(notice)), want)
	}
}

func TestWorksAreFreeInThreeCasesUntilTheEndOfTheSixthMonth(t *testing.T) {
	relief := billing.Relief{On: day("2026-06-10"), Works: true}
	for _, works := range []billing.WorksCase{billing.WorksSameSize, billing.WorksTemporary, billing.WorksRelocation} {
		for applied, want := range map[string]bool{
			"2026-06-09": false, "2026-06-10": true, "2026-12-31": true, "2027-01-01": false,
		} {
			equal(t, string(works)+" on "+applied, relief.WaivesWorks(works, day(applied)), want)
		}
	}
	equal(t, "other works", relief.WaivesWorks("", day("2026-07-01")), false)
	relief.Works = false
	equal(t, "without that measure", relief.WaivesWorks(billing.WorksTemporary, day("2026-07-01")), false)
}

func unusedDays(bill *billing.Bill) int64 {
	for _, line := range bill.Lines {
		if line.Kind == billing.LineNoUse {
			return line.Factors[1].Num
		}
	}
	return 0
}

func TestTheRunOfUnusedDays(t *testing.T) {
	for _, c := range []struct {
		name, month string
		disasters   []string
		used        []string
		want        int64
	}{
		{
			name:      "starts on an unused disaster day",
			month:     "2026-12",
			disasters: []string{"2026-12-29"},
			used:      []string{"2026-12-01"},
			want:      3,
		},
		{
			name:      "starts after a used disaster day",
			month:     "2026-12",
			disasters: []string{"2026-12-29"},
			used:      []string{"2026-12-29"},
			want:      2,
		},
		{
			name:      "crosses the period and ends at the first use",
			month:     "2027-01",
			disasters: []string{"2026-12-29"},
			used:      []string{"2027-01-06"},
			want:      5,
		},
		{
			name:      "never starts again",
			month:     "2027-01",
			disasters: []string{"2026-12-29"},
			used:      []string{"2026-12-31"},
			want:      0,
		},
		{
			name:      "counts overlapping disasters once",
			month:     "2027-01",
			disasters: []string{"2026-12-29", "2027-01-03"},
			used:      []string{"2027-01-06"},
			want:      5,
		},
		{
			name:      "lasts through the sixth month",
			month:     "2027-06",
			disasters: []string{"2026-12-31"},
			used:      nil,
			want:      30,
		},
		{name: "stops after it", month: "2027-07", disasters: []string{"2026-12-31"}, used: nil, want: 0},
	} {
		in := plainInput("lv-standard-b", 30, c.month)
		in.Readings = steady(billing.Span{From: day("2026-12-01"), To: in.Period.To}, 0)
		for _, used := range c.used {
			in.Readings[day(used)][47] = 1
		}
		for _, on := range c.disasters {
			in.Reliefs = append(in.Reliefs, billing.Relief{On: day(on), NoUse: true})
		}
		if got := unusedDays(price(t, in)); got != c.want {
			t.Errorf("%s: %d days, want %d", c.name, got, c.want)
		}
	}
}

func TestNoDayIsUnusedBeforeTheDisaster(t *testing.T) {
	run, _ := noUseFrom("2026-06-10").UnusedRun(floodedJune().Readings, day("2026-06-09"))
	equal(t, "days", run.Days(), 0)
}
