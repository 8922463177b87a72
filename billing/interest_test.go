package billing_test

import (
	"testing"

	"mypage/billing"
)

// overdueBill has a base of 1,000,000 − (100,000 − 9,090) = 909,090 yen.
func overdueBill(terms billing.Terms) *billing.Bill {
	return &billing.Bill{
		Terms:      terms,
		Charge:     1_000_000,
		Surcharge:  100_000,
		Total:      1_100_000,
		TaxPercent: 10,
		DueOn:      day("2026-06-22"),
	}
}

func TestInterestRunsFromTheDayAfterTheDueDateToTheDayOfPayment(t *testing.T) {
	bill := overdueBill(billing.BusinessTerms)
	want := billing.Interest{
		Base:    909_090,
		Paid:    1_100_000,
		Total:   1_100_000,
		Percent: 10,
		Days:    between("2026-06-23", "2026-06-23"),
		Yen:     249, // 90,909 / 365 = 249.07
	}
	equal(t, "a day late", catalog.LateInterest(bill, bill.Total, day("2026-06-23")), want)
	equal(t, "on the day", catalog.LateInterest(bill, bill.Total, day("2026-06-22")), billing.Interest{})
}

func TestOnlyBusinessAndOptionTermsBearInterest(t *testing.T) {
	for terms, want := range map[billing.Terms]int64{
		billing.BusinessTerms: 3735, billing.OptionTerms: 3735, billing.LowTerms: 0,
	} {
		equal(t, string(terms), catalog.LateInterest(overdueBill(terms), 1_100_000, day("2026-07-07")).Yen, want)
	}
}

func TestAYearOfInterestIs365DaysEvenInALeapYear(t *testing.T) {
	bill := overdueBill(billing.BusinessTerms)
	bill.DueOn = day("2028-01-01")
	equal(t, "365 days", catalog.LateInterest(bill, bill.Total, day("2028-12-31")).Yen, 90_909)
}

func TestTheInterestBaseCutsEachTaxOnItsOwn(t *testing.T) {
	bill := &billing.Bill{Charge: 1000, Surcharge: 10, Excess: 500, Fees: 110, TaxPercent: 10}
	equal(t, "base", bill.InterestBase(), 909) // 1,000 − (91 − 0), where the charge alone holds 90 of tax
}

func TestAPartPaymentBearsInterestOnItsShareOfTheBase(t *testing.T) {
	bill, aYearLate := overdueBill(billing.BusinessTerms), day("2027-06-22")
	equal(t, "a tenth", catalog.LateInterest(bill, 110_000, aYearLate).Yen, 9090)
	equal(t, "more than the bill", catalog.LateInterest(bill, 2_000_000, aYearLate).Yen, 90_909)
	equal(t, "nothing", catalog.LateInterest(bill, 0, aYearLate), billing.Interest{})
}

func TestABillOfNothingBearsNoInterest(t *testing.T) {
	bill := &billing.Bill{Terms: billing.BusinessTerms, DueOn: day("2026-06-22")}
	equal(t, "interest", catalog.LateInterest(bill, 100, day("2026-07-22")), billing.Interest{})
}

func TestTheRateOfInterestIsThatOfTheDueDate(t *testing.T) {
	raised := editedCatalog(t, "[[fees]]", "[[late_interest]]\nfrom = 2026-06-23\npercent = 14\n[[fees]]")
	bill := overdueBill(billing.BusinessTerms)
	equal(t, "due before the rise", raised.LateInterest(bill, 1, day("2026-07-07")).Percent, 10)
	bill.DueOn = day("2026-06-23")
	equal(t, "due on its day", raised.LateInterest(bill, 1, day("2026-07-07")).Percent, 14)
}

func TestLateInterest(t *testing.T) {
	bill := &billing.Bill{
		Terms:      billing.BusinessTerms,
		Charge:     1_000_000,
		Surcharge:  100_000,
		Total:      1_100_000,
		TaxPercent: 10,
		DueOn:      day("2026-06-22"),
	}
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
