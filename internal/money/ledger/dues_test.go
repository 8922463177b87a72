package ledger_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/money/ledger"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// raised is a bill of 100 yen due on 31 March, which a correction raised by 20 due on 31 May.
func raised() db.Bill {
	return db.Bill{
		Total:       120,
		Outstanding: 120,
		Collector:   db.ByCustomer,
		DueOn:       testapp.Date("2027-03-31"),
		Dues: billing.Dues{
			{Yen: 100, On: testapp.Date("2027-03-31")},
			{Yen: 20, On: testapp.Date("2027-05-31")},
		},
	}
}

func TestAPlainBillIsDueAtOnceWithTheShortfallThatItCarries(t *testing.T) {
	t.Parallel()
	bill := db.Bill{Total: 100, Carried: 5, DueOn: testapp.Date("2027-03-31")}
	expect.Equal(t, "dues", testapp.Dues(ledger.IssuedDues(bill)), "105 on 2027-03-31")
}

func TestABillThatAsksForNothingHasNoDueDate(t *testing.T) {
	t.Parallel()
	expect.List(t, "at zero", ledger.IssuedDues(db.Bill{}))
	expect.List(t, "below zero", ledger.IssuedDues(db.Bill{Total: -100}))
}

func TestAnExcuseMovesOnlyTheDueDatesBeforeIt(t *testing.T) {
	t.Parallel()
	bill := raised()
	bill.ExcusedOn = testapp.Date("2027-04-30")
	expect.Equal(t, "dues", testapp.Dues(ledger.Dues(bill)), "100 on 2027-04-30, 20 on 2027-05-31")
	expect.Equal(t, "as issued", testapp.Dues(ledger.IssuedDues(bill)), "100 on 2027-03-31, 20 on 2027-05-31")
}

func TestMoneyMeetsTheEarliestDueDateFirst(t *testing.T) {
	t.Parallel()
	bill := raised()
	bill.Outstanding = 50
	expect.Equal(t, "open", testapp.Dues(ledger.OpenDues(bill)), "30 on 2027-03-31, 20 on 2027-05-31")
}

func TestAnAmountIsLateFromTheDayAfterItsDueDate(t *testing.T) {
	t.Parallel()
	for day, want := range map[string]int64{"2027-03-31": 0, "2027-04-01": 100, "2027-06-01": 120} {
		expect.Equal(t, "late on "+day, ledger.LateDues(raised(), testapp.Date(day)).Total(), want)
	}
}

func TestABillThatIsNotTheCustomersToSendIsNeverLate(t *testing.T) {
	t.Parallel()
	for _, collector := range []db.Collector{db.ByUs, db.ByPartner} {
		bill := raised()
		bill.Collector = collector
		expect.List(t, string(collector), ledger.LateDues(bill, testapp.Date("2028-01-01")))
	}
}

func TestWhatIsWrittenOffIsNotCountedAsPaid(t *testing.T) {
	t.Parallel()
	expect.Equal(t, "paid", ledger.Paid(db.Bill{Total: 100, Outstanding: 10, WrittenOff: 30}), 60)
	expect.Equal(t, "paid of a bill below zero", ledger.Paid(db.Bill{Total: -100}), 0)
}
