package billing_test

import (
	"testing"

	"mypage/billing"
)

func hoursOf(t *testing.T, text string) billing.Hours {
	t.Helper()
	hours, err := billing.ParseHours(text)
	if err != nil {
		t.Fatal(err)
	}
	return hours
}

func TestSnowAndNightPlansHaveHoursInWhichTheyMayNotRun(t *testing.T) {
	for plan, want := range map[string]string{
		"hv-snow-a": "16:00-21:00", "hv-snow-c": "16:00-21:00", "hv-night-b": "07:00-23:00", "hv-business": "",
	} {
		equal(t, plan, catalog.Plan(plan).OffHours.String(), want)
	}
}

func TestTheGridMayMoveASnowPlansHoursAnywhereAtTheSameLength(t *testing.T) {
	for _, plan := range []string{"hv-snow-b", "hv-snow-d"} {
		for hours, want := range map[string]bool{
			"15:30-17:30": true,
			"19:00-21:00": true,
			"19:30-21:30": true,
			"06:00-08:00": true,
			"17:00-18:00": false,
			"16:00-18:30": false,
		} {
			equal(t, plan+" "+hours, catalog.Plan(plan).AllowsOffHours(hoursOf(t, hours)), want)
		}
	}
	equal(t, "snow A, three hours later", catalog.Plan("hv-snow-a").AllowsOffHours(hoursOf(t, "19:00-00:00")), true)
}

func TestNightPowersHoursShiftByUpToTwoHours(t *testing.T) {
	for hours, want := range map[string]bool{
		"04:30-20:30": false, "05:00-21:00": true, "09:00-01:00": true, "09:30-01:30": false, "07:00-22:00": false,
	} {
		equal(t, hours, catalog.Plan("hv-night-b").AllowsOffHours(hoursOf(t, hours)), want)
	}
}

func TestAPlanWithNoOffHoursHasNoneToMove(t *testing.T) {
	equal(t, "allowed", catalog.Plan("hv-business").AllowsOffHours(billing.Hours{Start: slotOf("16:00")}), false)
}

func TestHoursMayCrossMidnightAndExcludeTheirEnd(t *testing.T) {
	night := hoursOf(t, "23:30-07:00")
	equal(t, "written", night.String(), "23:30-07:00")
	for clock, want := range map[string]bool{
		"23:00": false, "23:30": true, "00:00": true, "06:30": true, "07:00": false,
	} {
		equal(t, clock, night.Contains(slotOf(clock)), want)
	}
	equal(t, "up to 24:00", hoursOf(t, "22:00 - 24:00"), billing.Hours{Start: 44, Slots: 4})
}

func TestHoursAreWholeHalfHoursWithALength(t *testing.T) {
	for _, text := range []string{"16:15-21:00", "16:00-21:45", "16:00-16:00", "16:00", "late-21:00"} {
		_, err := billing.ParseHours(text)
		equal(t, text+" is refused", err != nil, true)
	}
	hours := hoursOf(t, "16:00-21:00")
	equal(t, "reading no hours", hours.UnmarshalText(nil), nil)
	equal(t, "what is read", hours, billing.Hours{})
}

func TestOffHoursMoveButKeepTheirLength(t *testing.T) {
	for _, c := range []struct {
		plan, hours string
		want        bool
	}{
		{plan: "hv-snow-b", hours: "19:00-21:00", want: true},
		{plan: "hv-snow-b", hours: "19:30-22:00", want: false},
		{plan: "hv-snow-b", hours: "16:00-19:00", want: false},
		{plan: "hv-night-b", hours: "09:00-01:00", want: true},
		{plan: "hv-night-b", hours: "09:30-01:30", want: false},
		{plan: "hv-business", hours: "16:00-18:00", want: false},
	} {
		hours, err := billing.ParseHours(c.hours)
		if got := catalog.Plan(c.plan).AllowsOffHours(hours); err != nil || got != c.want {
			t.Errorf("%+v: got %v, %v", c, got, err)
		}
	}
}
