package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestRemindersGoOutOnceFiveDaysBeforeAndOnceAfter(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	for _, step := range []struct {
		day             string
		nearly, overdue int
	}{
		{day: "2027-03-25"},
		{day: "2027-03-26", nearly: 1},
		{day: "2027-03-31", nearly: 1},
		{day: "2027-04-01", nearly: 1, overdue: 1},
		{day: "2027-04-02", nearly: 1, overdue: 1},
	} {
		app.GoTo(step.day)
		expect.List(t, step.day, []int{app.Notices(c, "nearly due"), app.Notices(c, "overdue")},
			step.nearly, step.overdue)
	}
}

func TestAnIncreaseHasRemindersOfItsOwn(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	raised := app.CorrectTo(c, bill, 500) // the increase is due on 30 April
	app.GoTo("2027-04-01")
	app.Pay(raised, bill.Total)

	app.GoTo("2027-04-30")
	expect.Equal(t, "on its due date", app.Notices(c, "overdue"), 1)
	app.GoTo("2027-05-01")
	expect.Equal(t, "the day after", app.Notices(c, "overdue"), 2)

	app.CorrectTo(c, raised, 300)
	expect.Equal(t, "once a correction has undone the debt", app.Notices(c, "overdue")+app.Notices(c, "nearly due"), 0)
}

func TestABillThatWaitsOnUsIsNeverCalledOverdue(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	for _, day := range []string{"2027-03-31", "2027-04-01"} {
		app.SetDay(day)
		testapp.Must(t, payments.Remind(t.Context(), app.App))
		expect.List(t, day, []int{app.Notices(c, "nearly due"), app.Notices(c, "overdue")}, 1, 0)
	}
}

func TestABillAtTheBankNeedsNoReminder(t *testing.T) {
	app, c, _, _ := atBank(t)
	app.SetDay("2027-03-26")
	testapp.Must(t, payments.Remind(t.Context(), app.App))
	expect.Equal(t, "reminders", app.Notices(c, "nearly due"), 0)
}
