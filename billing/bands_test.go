package billing_test

import (
	"testing"

	"mypage/billing"
)

// wantBands checks the band of each half hour, by billing a month that uses no other.
func wantBands(t *testing.T, plan string, want map[string]billing.Rate) {
	t.Helper()
	for when, band := range want {
		in := unusedMonth(plan, 10, when[:7])
		in.Standby.InspectionDays = []billing.Date{day("2026-06-10")}
		use(in, when, 1000)
		var got billing.Rate
		for _, used := range price(t, in).Segments[0].Bands {
			if used.Wh > 0 {
				got += used.Band
			}
		}
		equal(t, when, got, band)
	}
}

func TestTheDayBandRunsFromEightToTwentyTwo(t *testing.T) {
	wantBands(t, "hv-business-tou", map[string]billing.Rate{
		"2026-06-01 00:00": billing.RateNight,
		"2026-06-01 07:30": billing.RateNight,
		"2026-06-01 08:00": billing.RateDay,
		"2026-06-01 21:30": billing.RateDay,
		"2026-06-01 22:00": billing.RateNight,
		"2026-06-01 23:30": billing.RateNight,
	})
}

func TestSaturdayHasADayBandButSundaysAndTariffHolidaysHaveNone(t *testing.T) {
	wantBands(t, "hv-business-tou", map[string]billing.Rate{
		"2026-06-06 12:00": billing.RateDay,   // Saturday
		"2026-06-07 12:00": billing.RateNight, // Sunday
		"2026-07-20 12:00": billing.RateNight, // Marine Day
		"2026-04-30 12:00": billing.RateNight, // a Thursday, and a holiday of the tariff alone
	})
}

func TestTheHolidayBandIsAllOfSaturdaysSundaysAndTariffHolidays(t *testing.T) {
	wantBands(t, "hv-business-weekend", map[string]billing.Rate{
		"2026-06-05 23:30": billing.RateWeekday,
		"2026-06-06 00:00": billing.RateHoliday,
		"2026-06-07 23:30": billing.RateHoliday,
		"2026-06-08 00:00": billing.RateWeekday,
		"2026-12-30 12:00": billing.RateHoliday, // a Wednesday
	})
}

func TestTheInspectionBandIsTheNotifiedDaysAlone(t *testing.T) {
	wantBands(t, "hv-standby-a", map[string]billing.Rate{
		"2026-06-09 23:30": billing.RateOther,
		"2026-06-10 00:00": billing.RateInspection,
		"2026-06-10 23:30": billing.RateInspection,
		"2026-06-11 00:00": billing.RateOther,
	})
}

func TestTheThreeBandsHoldEveryDay(t *testing.T) {
	wantBands(t, "lv-time3", map[string]billing.Rate{
		"2026-06-01 07:30": billing.RateNight,
		"2026-06-01 08:00": billing.RateMorningEvening,
		"2026-06-01 12:30": billing.RateMorningEvening,
		"2026-06-01 13:00": billing.RateAfternoon,
		"2026-06-01 17:30": billing.RateAfternoon,
		"2026-06-01 18:00": billing.RateMorningEvening,
		"2026-06-01 21:30": billing.RateMorningEvening,
		"2026-06-01 22:00": billing.RateNight,
		"2026-06-07 14:00": billing.RateAfternoon, // Sunday
	})
}

func TestWinterRunsFromNovemberToTheEndOfFebruary(t *testing.T) {
	want := map[string]billing.Rate{
		"2026-10-31 23:30": billing.RateOther,
		"2026-11-01 00:00": billing.RateWinter,
		"2028-02-29 23:30": billing.RateWinter,
		"2028-03-01 00:00": billing.RateOther,
	}
	wantBands(t, "lv-season", want)
	for when, band := range want {
		runs := billing.Banding{Kind: billing.KindSeason}.AppendRuns(nil, day(when[:10]))
		equal(t, "the run of "+when, runs[0], billing.BandRun{Band: band, From: 0, To: 48})
	}
}

func TestFlatAndSnowPlansHaveOneBand(t *testing.T) {
	for _, plan := range []string{"hv-business", "hv-snow-a"} {
		wantBands(t, plan, map[string]billing.Rate{
			"2026-06-01 12:00": billing.RateAll,
			"2026-06-07 03:00": billing.RateAll,
		})
	}
}
