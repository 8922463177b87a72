package jptext_test

import (
	"testing"

	"mypage/internal/text/jptext"
)

func TestADateIsReadInAnySpellingThatStartsWithItsYear(t *testing.T) {
	t.Parallel()
	expectReads(t, jptext.Date, map[string]string{
		"2026-02-01":    "2026-02-01",
		"2026/2/1":      "2026-02-01",
		"20260201":      "2026-02-01",
		"２０２６年２月１日（日）":  "2026-02-01",
		"令和8年2月1日":      "2026-02-01",
		"R8.2.1":        "2026-02-01",
		"2026/2/1 0:00": "2026-02-01",
		"令和元年5月1日":      "2019-05-01",
		"平成31年4月30日":    "2019-04-30",
		"2028-02-29":    "2028-02-29",
		"2026-02-29":    refused,
		"2026-13-01":    refused,
		"2026-01-00":    refused,
		"1899-12-31":    refused,
		"令和0年2月1日":      refused,
		"2/1/2026":      refused,
		"2026/2/1 9:30": refused,
		"":              refused,
	})
}

func TestAMonthIsReadAloneOrAsItsFirstDay(t *testing.T) {
	t.Parallel()
	expectReads(t, jptext.Month, map[string]string{
		"2026-02":  "2026-02",
		"202602":   "2026-02",
		"2026年2月分": "2026-02",
		"令和8年2月":   "2026-02",
		"2026/2/1": "2026-02",
		"2026/2/2": refused,
		"202613":   refused,
		"2026":     refused,
	})
}
