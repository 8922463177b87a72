package usage_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestLastYearIsComparedByTheDay(t *testing.T) {
	t.Parallel()
	report := usage.Report{Sum: usage.Tally{Total: 14_000, Present: 96}}
	_, known := report.PercentOnLastYear()
	expect.Equal(t, "known without last year", known, false)

	report.Earlier = usage.Tally{Total: 6000, Present: 48}

	percent, _ := report.PercentOnLastYear()
	expect.Equal(t, "7 kWh a day against 6", percent, 17)
}

func TestTheBusiestHalfHourIsThatOfAllDaysTogether(t *testing.T) {
	t.Parallel()
	report := usage.Report{Readings: billing.Readings{
		testapp.Date("2026-12-01"): {10: 500, 20: 300, 30: 601},
		testapp.Date("2026-12-02"): {10: 0, 20: 300, 30: billing.Missing},
	}}

	expect.Equal(t, "slot", report.BusiestSlot(), 30)
}
