package billing_test

import (
	"slices"
	"testing"
	"time"

	"mypage/billing"
)

var catalog = billing.DefaultCatalog()

func day(text string) (d billing.Date) {
	if err := d.UnmarshalText([]byte(text)); err != nil {
		panic(err)
	}
	return d
}

func TestEarliestChange(t *testing.T) {
	for _, c := range []struct {
		from, to, changed, left, asked, want string
		lock                                 billing.Lock
	}{
		{"lv-standard-b", "lv-web", "", "", "2026-12-20", "2027-04-01", billing.LockTerm},
		{"lv-standard-b", "lv-web", "", "", "2027-03-31", "2027-04-01", billing.LockTerm},
		{"lv-standard-b", "lv-web", "", "", "2027-04-01", "2028-04-01", billing.LockTerm},
		{"lv-standard-b", "lv-web", "2026-04-01", "", "2026-12-20", "2027-04-01", billing.LockTerm},
		{"lv-standard-b", "lv-web", "2026-04-02", "", "2026-12-20", "2028-04-01", billing.LockRecentChange},
		{"lv-standard-b", "lv-web", "2026-07-15", "", "2026-12-20", "2028-04-01", billing.LockRecentChange},
		{"hv-business", "hv-business-tou", "", "", "2026-12-20", "2027-01-01", billing.NoLock},
		{"hv-business", "hv-business-tou", "", "", "2026-12-31", "2027-01-01", billing.NoLock},
		{"hv-business", "hv-business-tou", "", "", "2027-01-01", "2027-02-01", billing.NoLock},
		{"hv-business-tou", "hv-business", "", "", "2026-12-20", "2027-04-01", billing.LockTerm},
		{"hv-business", "hv-business-weekend", "2026-04-01", "2026-04-01", "2026-12-20", "2027-04-01", billing.LockLeftLocked},
		{"hv-business", "hv-business-weekend", "2026-04-01", "2026-04-01", "2027-03-01", "2027-04-01", billing.NoLock},
		{"hv-business", "hv-business-weekend", "2026-04-02", "2026-04-02", "2027-03-01", "2027-05-01", billing.LockLeftLocked},
		{"hv-business", "hv-power", "2026-04-01", "2026-04-01", "2026-12-20", "2027-01-01", billing.NoLock},
		{"hv-snow-a", "hv-business", "", "", "2026-12-20", "2027-04-01", billing.LockTerm},
		{"hv-night-b", "hv-business", "", "", "2026-12-20", "2027-04-01", billing.LockTerm},
	} {
		history := billing.PlanHistory{LastChange: day(c.changed), LeftLocked: day(c.left)}
		got, lock := billing.EarliestChange(catalog.Plan(c.from), catalog.Plan(c.to), history, billing.Cycle{Day: 1}, day(c.asked))
		if got != day(c.want) || lock != c.lock {
			t.Errorf("%+v: got %s, %q", c, got, lock)
		}
	}
}

func TestAYearIsOverOnItsAnniversary(t *testing.T) {
	for from, want := range map[string]string{"2026-07-15": "2027-07-15", "2028-02-29": "2029-03-01", "2027-02-28": "2028-02-28"} {
		if got := day(from).Anniversary(); got != day(want) {
			t.Errorf("%s: got %s, want %s", from, got, want)
		}
	}
}

func TestCoolingOffRunsThroughTheEighthDayInJapan(t *testing.T) {
	right := billing.CoolingOff{Class: billing.Low, Channel: billing.ChannelDoor, ReceivedOn: day("2026-12-01")}
	last := time.Date(2026, 12, 8, 14, 59, 59, 0, time.UTC)
	if !right.Allows(billing.DateOf(last)) || right.Allows(billing.DateOf(last.Add(time.Second))) {
		t.Error("the right must end between 23:59:59 on 8 December and the second after")
	}
	if right.RemedialOn = day("2027-02-01"); !right.Allows(day("2027-02-08")) || right.Allows(day("2027-02-09")) {
		t.Error("a remedial document must start eight new days")
	}
	if !(billing.CoolingOff{Class: billing.Low, Channel: billing.ChannelTelephone}).Allows(day("2036-01-01")) {
		t.Error("with no document it must never run out")
	}
	for _, none := range []billing.CoolingOff{{Class: billing.Low, Channel: billing.ChannelWeb}, {Class: billing.High, Channel: billing.ChannelDoor}} {
		if none.Allows(day("2026-12-01")) {
			t.Errorf("%+v has no right to cool off", none)
		}
	}
}

func TestHolidays(t *testing.T) {
	var calendar billing.Calendar
	for date, want := range map[string][3]bool{ // national, tariff, bank
		"2026-05-06": {true, true, true}, "2026-09-22": {true, true, true}, "2037-09-22": {true, true, true},
		"2026-01-02": {false, true, true}, "2026-12-30": {false, true, false}, "2026-04-30": {false, true, false},
		"2026-12-19": {false, false, true}, "2026-05-07": {false, false, false},
	} {
		d := day(date)
		if got := [3]bool{calendar.IsNationalHoliday(d), calendar.IsTariffHoliday(d), calendar.IsBankHoliday(d)}; got != want {
			t.Errorf("%s: got %v, want %v", date, got, want)
		}
	}
}

func TestDueDates(t *testing.T) {
	for _, c := range []struct {
		terms                         billing.Terms
		month, issued, disaster, want string
	}{
		{billing.LowTerms, "2026-02", "2026-03-02", "", "2026-03-31"},
		{billing.LowTerms, "2026-11", "2026-12-02", "", "2027-01-04"},
		{billing.BusinessTerms, "2026-05", "2026-06-02", "", "2026-06-22"},
		{billing.OptionTerms, "2026-05", "2026-06-02", "", "2026-07-02"},
		// A disaster on the 31st: the month before fell due on that very day.
		{billing.LowTerms, "2026-02", "2026-03-02", "2026-03-31", "2026-04-30"},
		{billing.LowTerms, "2026-01", "2026-02-02", "2026-03-31", "2026-03-02"},
		{billing.LowTerms, "2026-05", "2026-06-02", "2026-03-31", "2026-07-31"},
		{billing.LowTerms, "2026-06", "2026-07-02", "2026-03-31", "2026-07-31"},
		{billing.BusinessTerms, "2026-05", "2026-06-02", "2026-06-22", "2026-07-22"},
		{billing.BusinessTerms, "2026-05", "2026-06-02", "2026-06-23", "2026-06-22"},
		// Across the new year, and onto a month that lacks the day.
		{billing.LowTerms, "2027-02", "2027-03-02", "2026-12-30", "2027-04-30"},
		{billing.LowTerms, "2027-03", "2027-04-02", "2026-12-30", "2027-04-30"},
		{billing.BusinessTerms, "2026-12", "2027-01-10", "2026-12-30", "2027-03-01"},
	} {
		var reliefs []billing.Relief
		if c.disaster != "" {
			reliefs = []billing.Relief{{On: day(c.disaster), Defer: true}}
		}
		if got, _ := (billing.Calendar{}).DueDate(c.terms, day(c.month+"-01").Month(), day(c.issued), reliefs); got != day(c.want) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestLateInterest(t *testing.T) {
	bill := &billing.Bill{Terms: billing.BusinessTerms, Charge: 1_000_000, Surcharge: 100_000, Total: 1_100_000, TaxPercent: 10, DueOn: day("2026-06-22")}
	if got := catalog.LateInterest(bill, bill.Total, bill.DueOn+15); got.Base != 909_090 || got.Yen != 3735 {
		t.Errorf("whole payment: %+v", got)
	}
	if got := catalog.LateInterest(bill, bill.Total/2, bill.DueOn+15); got.Yen != 1867 {
		t.Errorf("half payment: %+v", got)
	}
	if got := catalog.LateInterest(bill, bill.Total, bill.DueOn); got.Yen != 0 {
		t.Errorf("payment on the due date: %+v", got)
	}
	if bill.Terms = billing.LowTerms; catalog.LateInterest(bill, bill.Total, bill.DueOn+90).Yen != 0 {
		t.Error("low voltage bears no interest")
	}
}

func TestTerminationWaitsForTheTerms(t *testing.T) {
	due := day("2026-06-30")
	if low, option := billing.LowTerms.TerminableFrom(due), billing.OptionTerms.TerminableFrom(due); low != day("2026-07-01") || option != day("2026-07-21") {
		t.Errorf("got %s and %s", low, option)
	}
}

func TestFirstYearSettlement(t *testing.T) {
	history := []billing.Change{{On: day("2024-04-01"), Size: 100}, {On: day("2026-06-01"), Size: 150}}
	cut := billing.FirstYearCut(history, day("2027-05-31"), 80)
	if !slices.Equal(cut, []billing.Tranche{{Since: day("2026-06-01"), Size: 50}}) {
		t.Fatalf("only the 50 kW added within the year count, got %v", cut)
	}
	if late := billing.FirstYearCut(history, day("2027-06-01"), 0); len(late) != 0 {
		t.Errorf("nothing is settled from the anniversary, got %v", late)
	}
	in := plainInput("hv-business", 150, "2026-06")
	in.Total, in.PowerFactor = new(billing.Wh(30_000_000)), 100
	// A third of 150 kW × 0.85 × (3,171.12 − 2,642.60) + 30,000 kWh × (25.53 − 23.29).
	if got := catalog.Settle([]*billing.Bill{price(t, in)}, cut, day("2026-07-01")); got.Yen() != 44_862 {
		t.Errorf("got %+v, %d", got, got.Yen())
	}
}

func TestOffHoursMoveButKeepTheirLength(t *testing.T) {
	for _, c := range []struct {
		plan, hours string
		want        bool
	}{
		{"hv-snow-b", "19:00-21:00", true}, {"hv-snow-b", "19:30-21:30", false}, {"hv-snow-b", "16:00-19:00", false},
		{"hv-night-b", "09:00-01:00", true}, {"hv-night-b", "09:30-01:30", false}, {"hv-business", "16:00-18:00", false},
	} {
		hours, err := billing.ParseHours(c.hours)
		if got := catalog.Plan(c.plan).AllowsOffHours(hours); err != nil || got != c.want {
			t.Errorf("%+v: got %v, %v", c, got, err)
		}
	}
}
