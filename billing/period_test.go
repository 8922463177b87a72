package billing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
)

func TestAPeriodRunsFromAReadingDayToTheDayBeforeTheNext(t *testing.T) {
	for readingDay, want := range map[int]billing.Span{
		0:  between("2026-03-01", "2026-03-31"),
		1:  between("2026-03-01", "2026-03-31"),
		2:  between("2026-02-02", "2026-03-01"),
		15: between("2026-02-15", "2026-03-14"),
		31: between("2026-02-28", "2026-03-30"),
	} {
		cycle := billing.Cycle{Day: readingDay}
		equal(t, fmt.Sprint("reading day ", readingDay), cycle.Period(billMonth("2026-03")), want)
	}
}

func TestTheBillMonthIsThatOfThePeriodsLastDay(t *testing.T) {
	in := unusedPeriod("lv-standard-b", 30, between("2026-05-15", "2026-06-14"))
	in.Supply = between("2026-05-15", "2026-05-20")
	equal(t, "bill month", price(t, in).Month, billMonth("2026-06"))

	cycle := billing.Cycle{Day: 15}
	equal(t, "the day before a reading", cycle.MonthOf(day("2026-06-14")), billMonth("2026-06"))
	equal(t, "a reading day", cycle.MonthOf(day("2026-06-15")), billMonth("2026-07"))
}

func TestTheGridCanMoveOneReading(t *testing.T) {
	cycle := billing.Cycle{Day: 15, Moved: []billing.Date{day("2026-06-18"), day("2026-07-28")}}
	equal(t, "May", cycle.Period(billMonth("2026-05")), between("2026-04-15", "2026-05-14"))
	equal(t, "June", cycle.Period(billMonth("2026-06")), between("2026-05-15", "2026-06-17"))
	equal(t, "July, moved too far to count", cycle.Period(billMonth("2026-07")), between("2026-06-18", "2026-07-14"))
}

func TestAReadingMovesByAtMostTenDays(t *testing.T) {
	for date, want := range map[string]bool{
		"2026-06-04": false, "2026-06-05": true, "2026-06-25": true, "2026-06-26": false,
	} {
		month, ok := billing.Cycle{Day: 15}.Moves(day(date))
		equal(t, "a move to "+date, ok, want)
		equal(t, "its bill month", month, billMonth("2026-06"))
	}
	month, _ := billing.Cycle{Day: 1}.Moves(day("2026-07-01"))
	equal(t, "the month that a reading on the 1st closes", month, billMonth("2026-06"))
}

func TestSuppliedDaysIncludeTheStartAndExcludeTheEnd(t *testing.T) {
	june := billMonth("2026-06").Span()
	within := billing.Supplied(june, day("2026-06-10"), day("2026-06-20"))
	equal(t, "within", within, between("2026-06-10", "2026-06-19"))
	equal(t, "running on", billing.Supplied(june, day("2026-01-01"), 0), june)
	equal(t, "ending later", billing.Supplied(june, day("2026-01-01"), day("2026-08-01")), june)
	equal(t, "ended on the 1st", billing.Supplied(june, day("2026-01-01"), day("2026-06-01")).Days(), 0)
}
