package display_test

import (
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/text/display"
)

func TestDaysAndTimesAreJapans(t *testing.T) {
	t.Parallel()
	expectJapanese(t, display.LongDate(day(t, "2026-02-01")), "2026年2月1日（日）")
	expectJapanese(t, display.Date(0), "—")
	expectJapanese(t, display.Moment(time.Date(2026, 12, 31, 15, 4, 0, 0, time.UTC)), "2027年1月1日 00:04")
}

func TestASpanWritesItsYearOnceUnlessItChanges(t *testing.T) {
	t.Parallel()
	from := day(t, "2026-12-01")
	for to, want := range map[string]string{
		"2026-12-01": "2026年12月1日",
		"2026-12-31": "2026年12月1日〜12月31日",
		"2027-01-01": "2026年12月1日〜2027年1月1日",
	} {
		expectJapanese(t, display.Span(billing.Span{From: from, To: day(t, to)}), want)
	}
}

func TestDaysInARowAreListedAsASpan(t *testing.T) {
	t.Parallel()
	first := day(t, "2026-05-01")
	days := []billing.Date{first, first + 1, first + 2, first + 4}

	expectJapanese(t, display.Dates(days), "2026年5月1日〜5月3日、2026年5月5日")
	expectJapanese(t, display.Dates(nil), "なし")
}

func TestASnowPeriodRunsOverTheNewYear(t *testing.T) {
	t.Parallel()
	expectJapanese(t, display.SnowPeriod(time.October), "10月分〜12月分")
	expectJapanese(t, display.SnowPeriod(time.December), "12月分〜2月分")
}
