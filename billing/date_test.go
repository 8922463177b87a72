package billing_test

import (
	"errors"
	"testing"
	"time"

	"mypage/billing"
)

func TestDaysBeginAtMidnightInJapan(t *testing.T) {
	midnight := time.Date(2026, 5, 31, 15, 0, 0, 0, time.UTC)
	equal(t, "the day", billing.DateOf(midnight).String(), "2026-06-01")
	equal(t, "a second earlier", billing.DateOf(midnight.Add(-time.Second)).String(), "2026-05-31")
	equal(t, "its start", day("2026-06-01").Start().Format(time.RFC3339), "2026-06-01T00:00:00+09:00")
	equal(t, "its weekday", day("2026-06-01").Weekday(), time.Monday)
}

func TestOnlyRealDatesAndMonthsAreRead(t *testing.T) {
	for text, real := range map[string]bool{
		"2028-02-29": true, "0001-01-01": true,
		"2027-02-29": false, "0000-12-31": false, "2026/06/01": false, "": false,
	} {
		_, err := billing.ParseDate(text)
		equal(t, "reading the date "+text, err == nil, real)
	}
	for text, real := range map[string]bool{"2026-12": true, "0001-01": true, "2026-13": false, "0000-12": false} {
		_, err := billing.ParseMonth(text)
		equal(t, "reading the month "+text, err == nil, real)
	}
}

func TestDatesAndMonthsAreStoredAsText(t *testing.T) {
	for _, stored := range []any{"2026-06-09", []byte("2026-06-09")} {
		var d billing.Date
		equal(t, "scanning", d.Scan(stored), nil)
		equal(t, "the date", d, billing.NewDate(2026, time.June, 9))
	}
	var m billing.Month
	equal(t, "scanning", m.Scan("2026-06"), nil)
	value, err := m.Value()
	equal(t, "storing", err, nil)
	equal(t, "the stored month", value, "2026-06")
	equal(t, "scanning a number fails", m.Scan(202606) != nil, true)
}

func TestNoDateAndNoMonthAreStoredAsNothing(t *testing.T) {
	for _, stored := range []any{nil, ""} {
		d, m := day("2026-06-09"), billMonth("2026-06")
		equal(t, "scanning", errors.Join(d.Scan(stored), m.Scan(stored)), nil)
		equal(t, "both are none", d.IsZero() && m.IsZero(), true)
		equal(t, "their text", d.String()+m.String(), "")
	}
}

func TestADayThatAMonthLacksBecomesItsLast(t *testing.T) {
	equal(t, "the 27th", billMonth("2027-02").Day(27), day("2027-02-27"))
	equal(t, "the 30th", billMonth("2027-02").Day(30), day("2027-02-28"))
	equal(t, "in a leap year", billMonth("2028-02").Day(30), day("2028-02-29"))
}

func TestASpanIncludesBothEnds(t *testing.T) {
	span := between("2026-06-10", "2026-06-12")
	equal(t, "days", span.Days(), 3)
	equal(t, "the days held", daysOf2026(span.Contains), "06-10 06-11 06-12")
	equal(t, "overlap", span.Intersect(between("2026-06-11", "2026-06-20")), between("2026-06-11", "2026-06-12"))
	equal(t, "days of no overlap", span.Intersect(between("2026-06-15", "2026-06-20")).Days(), 0)
}

func TestAYearIsOverOnItsAnniversary(t *testing.T) {
	for from, want := range map[string]string{
		"2026-07-15": "2027-07-15",
		"2028-02-29": "2029-03-01",
		"2027-02-28": "2028-02-28",
	} {
		if got := day(from).Anniversary(); got != day(want) {
			t.Errorf("%s: got %s, want %s", from, got, want)
		}
	}
}
