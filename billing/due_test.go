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
		"hv-business":   "2026-07-27",
		"ehv30-power-a": "2026-07-27",
		"hv-snow-a":     "2026-08-06",
		"hv-night-b":    "2026-08-06",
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
	dueOnTheDay := deferredDue(billing.BusinessTerms, "2026-05", "2026-05-31", "2026-06-22")
	equal(t, "due on the day", dueOnTheDay, day("2026-07-21"))
	dueBefore := deferredDue(billing.BusinessTerms, "2026-05", "2026-05-31", "2026-06-23")
	equal(t, "due before it", dueBefore, day("2026-06-22"))
}

func TestADeferredMonthsEndStaysAMonthsEnd(t *testing.T) {
	from30th := deferredDue(billing.BusinessTerms, "2026-05", "2026-06-10", "2026-05-01")
	equal(t, "from 30 June", from30th, day("2026-07-31"))
	from29th := deferredDue(billing.BusinessTerms, "2026-05", "2026-06-09", "2026-05-01")
	equal(t, "from 29 June", from29th, day("2026-07-29"))
}

func TestADeferredDayThatTheNextMonthLacksBecomesItsLast(t *testing.T) {
	due := deferredDue(billing.BusinessTerms, "2027-12", "2028-01-10", "2027-12-01")
	equal(t, "from 30 January", due, day("2028-02-29"))
}

func TestTwoDisastersDeferByOneMonth(t *testing.T) {
	equal(t, "due", deferredDue(billing.LowTerms, "2026-06", "", "2026-05-10", "2026-06-10"), day("2026-08-31"))
}

func TestDueDates(t *testing.T) {
	for _, c := range []struct {
		terms                         billing.Terms
		month, issued, disaster, want string
	}{
		{terms: billing.LowTerms, month: "2026-02", issued: "2026-03-02", disaster: "", want: "2026-03-31"},
		{terms: billing.LowTerms, month: "2026-11", issued: "2026-12-02", disaster: "", want: "2027-01-04"},
		{terms: billing.BusinessTerms, month: "2026-05", issued: "2026-06-02", disaster: "", want: "2026-06-22"},
		{terms: billing.OptionTerms, month: "2026-05", issued: "2026-06-02", disaster: "", want: "2026-07-02"},
		// A disaster on the 31st: the month before fell due on that very day.
		{terms: billing.LowTerms, month: "2026-02", issued: "2026-03-02", disaster: "2026-03-31", want: "2026-04-30"},
		{terms: billing.LowTerms, month: "2026-01", issued: "2026-02-02", disaster: "2026-03-31", want: "2026-03-02"},
		{terms: billing.LowTerms, month: "2026-05", issued: "2026-06-02", disaster: "2026-03-31", want: "2026-07-31"},
		{terms: billing.LowTerms, month: "2026-06", issued: "2026-07-02", disaster: "2026-03-31", want: "2026-07-31"},
		{
			terms:    billing.BusinessTerms,
			month:    "2026-05",
			issued:   "2026-06-02",
			disaster: "2026-06-22",
			want:     "2026-07-22",
		},
		{
			terms:    billing.BusinessTerms,
			month:    "2026-05",
			issued:   "2026-06-02",
			disaster: "2026-06-23",
			want:     "2026-06-22",
		},
		// Across the new year, and onto a month that lacks the day.
		{terms: billing.LowTerms, month: "2027-02", issued: "2027-03-02", disaster: "2026-12-30", want: "2027-04-30"},
		{terms: billing.LowTerms, month: "2027-03", issued: "2027-04-02", disaster: "2026-12-30", want: "2027-04-30"},
		{
			terms:    billing.BusinessTerms,
			month:    "2026-12",
			issued:   "2027-01-10",
			disaster: "2026-12-30",
			want:     "2027-03-01",
		},
	} {
		var reliefs []billing.Relief
		if c.disaster != "" {
			reliefs = []billing.Relief{{On: day(c.disaster), Defer: true}}
		}
		got, _ := billing.Calendar{}.DueDate(c.terms, billMonth(c.month), day(c.issued), reliefs)
		if got != day(c.want) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
