package billing_test

import (
	"testing"

	"mypage/billing"
)

func TestLowVoltageFallsDueAtTheEndOfTheMonthAfterTheBillMonth(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	for _, issued := range []string{"", "2026-07-02", "2026-07-30"} {
		in.IssuedOn = day(issued)
		equal(t, "issued on "+issued, price(t, in).DueOn, day("2026-07-31"))
	}
}

func TestBusinessTermsGive20DaysAndOptionTerms30(t *testing.T) {
	for plan, want := range map[string]string{
		"hv-business": "2026-07-27", "ehv30-power-a": "2026-07-27", "hv-snow-a": "2026-08-06", "hv-night-b": "2026-08-06",
	} {
		in := unusedMonth(plan, 100, "2026-06")
		in.IssuedOn = day("2026-07-07")
		equal(t, plan, price(t, in).DueOn, day(want))
		in.IssuedOn = 0
		equal(t, plan+" with no issue date", refusal(t, in).Field, "issued_on")
	}
}

func TestADueDateOnABankHolidayMovesToTheNextBankDay(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-09")
	equal(t, "from Saturday 31 October", price(t, in).DueOn, day("2026-11-02"))
}

func deferredDue(terms billing.Terms, month, issued string, disasters ...string) billing.Date {
	var reliefs []billing.Relief
	for _, on := range disasters {
		reliefs = append(reliefs, billing.Relief{On: day(on), Defer: true})
	}
	due, _ := billing.Calendar{}.DueDate(terms, billMonth(month), day(issued), reliefs)
	return due
}

func TestADisasterDefersItsBillMonthAndTheTwoAfter(t *testing.T) {
	for month, want := range map[string]bool{
		"2026-04": false, "2026-05": true, "2026-06": true, "2026-07": true, "2026-08": true, "2026-09": false,
	} {
		in := unusedMonth("lv-standard-b", 30, month)
		in.Reliefs = []billing.Relief{{On: day("2026-06-01"), Defer: true}}
		equal(t, month, price(t, in).Deferred, want)
		in.Reliefs[0].Defer = false
		equal(t, month+" without that measure", price(t, in).Deferred, false)
	}
}

func TestTheMonthBeforeADisasterIsJudgedAfterItsBankHolidayMove(t *testing.T) {
	// Saturday 20 June moves to Monday the 22nd. The month is added to the 20th, and 20 July is a holiday.
	equal(t, "due on the day", deferredDue(billing.BusinessTerms, "2026-05", "2026-05-31", "2026-06-22"), day("2026-07-21"))
	equal(t, "due before it", deferredDue(billing.BusinessTerms, "2026-05", "2026-05-31", "2026-06-23"), day("2026-06-22"))
}

func TestADeferredMonthsEndStaysAMonthsEnd(t *testing.T) {
	equal(t, "from 30 June", deferredDue(billing.BusinessTerms, "2026-05", "2026-06-10", "2026-05-01"), day("2026-07-31"))
	equal(t, "from 29 June", deferredDue(billing.BusinessTerms, "2026-05", "2026-06-09", "2026-05-01"), day("2026-07-29"))
}

func TestADeferredDayThatTheNextMonthLacksBecomesItsLast(t *testing.T) {
	equal(t, "from 30 January", deferredDue(billing.BusinessTerms, "2027-12", "2028-01-10", "2027-12-01"), day("2028-02-29"))
}

func TestTwoDisastersDeferByOneMonth(t *testing.T) {
	equal(t, "due", deferredDue(billing.LowTerms, "2026-06", "", "2026-05-10", "2026-06-10"), day("2026-08-31"))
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
