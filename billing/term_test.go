package billing_test

import (
	"testing"

	"mypage/billing"
)

func TestATermEndsOnThe31MarchOfItsFiscalYear(t *testing.T) {
	for _, began := range []string{"2026-04-01", "2026-12-20", "2027-03-31"} {
		equal(t, "from "+began, billing.FiscalYear(day(began)), between("2026-04-01", "2027-03-31"))
		equal(t, "renewal", billing.NextTerm(day(began)), day("2027-04-01"))
	}
}

func TestTemporarySupplyIsExtendedByLessThanAYear(t *testing.T) {
	equal(t, "latest end", billing.LatestExtension(day("2026-07-15")), day("2027-07-14"))
}

func TestTerminationNeedsAPassedDueDateAndFifteenDaysNotice(t *testing.T) {
	equal(t, "business terms", billing.BusinessTerms.TerminableFrom(day("2026-06-22")), day("2026-06-23"))
	equal(t, "notice", billing.TerminationNoticeDays, 15)
}

func TestInspectionDatesChangeAMonthAhead(t *testing.T) {
	equal(t, "mid-month", billing.InspectionNotice(day("2026-12-20")), day("2027-01-20"))
	equal(t, "into a short month", billing.InspectionNotice(day("2027-01-31")), day("2027-02-28"))
}

func TestAgreedInspectionsAreWarnedOffJulyAugustDecemberAndJanuary(t *testing.T) {
	peaks := daysOf2026(func(d billing.Date) bool { return d.Day() == 1 && billing.IsPeakMonth(d.Month().OfYear()) })
	equal(t, "months", peaks, "01-01 07-01 08-01 12-01")
	equal(t, "type A agrees its dates", catalog.Plan("hv-standby-a").AgreedInspections, false)
	equal(t, "type B agrees its dates", catalog.Plan("hv-standby-b-small").AgreedInspections, true)
}

func TestANewMinimumPeriodStartsWithTheNextSnowSeason(t *testing.T) {
	equal(t, "30 September", billing.NextSnowSeason(day("2026-09-30")), day("2026-10-01"))
	equal(t, "1 October", billing.NextSnowSeason(day("2026-10-01")), day("2027-10-01"))
}

func TestTerminationWaitsForTheTerms(t *testing.T) {
	due := day("2026-06-30")
	low := billing.LowTerms.TerminableFrom(due)
	option := billing.OptionTerms.TerminableFrom(due)
	if low != day("2026-07-01") || option != day("2026-07-21") {
		t.Errorf("got %s and %s", low, option)
	}
}
