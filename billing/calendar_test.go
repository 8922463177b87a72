package billing_test

import (
	"strings"
	"testing"

	"mypage/billing"
)

func daysOf2026(matches func(billing.Date) bool) string {
	var days []string
	for d := day("2026-01-01"); d <= day("2026-12-31"); d++ {
		if matches(d) {
			days = append(days, d.String()[5:])
		}
	}
	return strings.Join(days, " ")
}

func TestNationalHolidaysIncludeSubstituteAndInBetweenDays(t *testing.T) {
	// 6 May stands in for Sunday 3 May, and 22 September lies between two holidays.
	want := "01-01 01-12 02-11 02-23 03-20 04-29 05-03 05-04 05-05 05-06 " +
		"07-20 08-11 09-21 09-22 09-23 10-12 11-03 11-23"
	equal(t, "holidays", daysOf2026(billing.Calendar{}.IsNationalHoliday), want)
}

func TestHolidaysAreKnownFromTheFirstYearToTheLast(t *testing.T) {
	for _, date := range []string{"2000-01-01", "2099-11-23"} {
		equal(t, date, billing.Calendar{}.IsNationalHoliday(day(date)), true)
	}
}

func TestTariffHolidaysAddSevenDaysToTheNationalOnes(t *testing.T) {
	var calendar billing.Calendar
	differs := func(d billing.Date) bool { return calendar.IsTariffHoliday(d) != calendar.IsNationalHoliday(d) }
	equal(t, "added days", daysOf2026(differs), "01-02 01-03 04-30 05-01 05-02 12-30 12-31")
}

func TestBanksCloseOnWeekendsNationalHolidaysAndOverTheNewYear(t *testing.T) {
	for date, next := range map[string]string{
		"2026-06-05": "2026-06-05", // Friday
		"2026-06-06": "2026-06-08",
		"2026-06-07": "2026-06-08",
		"2026-07-20": "2026-07-21", // Marine Day
		"2027-12-30": "2027-12-30", // Thursday
		"2027-12-31": "2028-01-04", // Friday to Tuesday
		"2028-01-03": "2028-01-04",
	} {
		equal(t, "the bank day from "+date, billing.Calendar{}.NextBankDay(day(date)), day(next))
	}
}

func TestAChangeInTheLawAddsAndRemovesHolidays(t *testing.T) {
	moved := billing.Calendar{Added: []billing.Date{day("2026-07-23")}, Removed: []billing.Date{day("2026-07-20")}}
	equal(t, "the added day", moved.IsNationalHoliday(day("2026-07-23")), true)
	equal(t, "the removed day", moved.IsNationalHoliday(day("2026-07-20")), false)

	in := unusedMonth("hv-business-tou", 100, "2026-07")
	in.Calendar = moved
	use(in, "2026-07-20 12:00", 1000)
	use(in, "2026-07-23 12:00", 2000)
	wantLines(t, price(t, in), billing.LineEnergy, "25.59", "39.50") // 1 kWh by day, and 2 × 19.75 by night
}

func TestHolidays(t *testing.T) {
	var calendar billing.Calendar
	for date, want := range map[string][3]bool{ // national, tariff, bank
		"2026-05-06": {true, true, true}, "2026-09-22": {true, true, true}, "2037-09-22": {true, true, true},
		"2026-01-02": {false, true, true}, "2026-12-30": {false, true, false}, "2026-04-30": {false, true, false},
		"2026-12-19": {false, false, true}, "2026-05-07": {false, false, false},
	} {
		d := day(date)
		got := [3]bool{calendar.IsNationalHoliday(d), calendar.IsTariffHoliday(d), calendar.IsBankHoliday(d)}
		if got != want {
			t.Errorf("%s: got %v, want %v", date, got, want)
		}
	}
}
