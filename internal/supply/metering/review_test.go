package metering_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/supply/metering"
	"mypage/internal/testapp/expect"
)

func review(kw int64, values ...billing.Wh) metering.Finding {
	return metering.Review(billing.Readings{day: starting(values...)}, billing.Span{From: day - 1, To: day}, kw)
}

func TestAHalfHourAboveTwiceTheContractsPowerIsFlagged(t *testing.T) {
	t.Parallel()
	// 3 kW is 1,500 Wh in a half hour.
	expect.Equal(t, "at twice", review(3, 10, 3000).PeakWh, 0)
	expect.Equal(t, "above it", review(3, 10, 3001).PeakWh, 3001)
	expect.Equal(t, "the highest", review(3, 4000, 9000, 9000, 5000).Peak, billing.HalfHour{Day: day, Slot: 1})
	expect.Equal(t, "at 1 kW", review(1, 1001).PeakWh, 1001)
	expect.Equal(t, "with no fixed size", review(0, 9000).PeakWh, 0)
}

func TestAMeterIsStuckIfEveryHalfHourIsTheSameButNotZero(t *testing.T) {
	t.Parallel()
	expect.Equal(t, "all 1", review(3, 1, 1, 1).Stuck, true)
	expect.Equal(t, "all 0", review(3, 0, 0, 0).Stuck, false)
	expect.Equal(t, "one 0", review(3, 7, 0, 7).Stuck, false)
	expect.Equal(t, "none", review(3).Stuck, false)
}

func TestMissingHalfHoursAreCountedFromTheFirst(t *testing.T) {
	t.Parallel()
	expect.Equal(t, "gap", review(3, 1, 2).Gap, billing.Gap{Count: 48 + 46, Day: day - 1})
}
