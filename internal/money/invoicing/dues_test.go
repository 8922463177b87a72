package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestABackdatedBillGetsTimeOnlyIfDueAndDatedBeforeAnother(t *testing.T) {
	t.Parallel()
	// Each bill is dated 3 March, and due on the 31st.
	for _, test := range []struct{ name, other, today, want string }{
		{name: "due today", other: "2027-03-04", today: "2027-03-31", want: "2027-04-30"},
		{name: "overdue", other: "2027-03-04", today: "2027-04-05", want: "2027-05-31"},
		{name: "not yet due", other: "2027-03-04", today: "2027-03-30", want: "2027-03-31"},
		{name: "in its turn", other: "2027-03-03", today: "2027-04-05", want: "2027-03-31"},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			app := testapp.New(t)
			c := app.AddSite(testapp.Home(billing.Slip))
			app.MeterMonth(c, "2027-02", testapp.UsualLoad)
			app.SetDay(test.other)
			invoiceDamages(app, c)
			app.SetDay(test.today)

			runDated(app, "2027-02", "2027-03-03")

			bill := app.Bill(c, "2027-02").Bill
			expect.Equal(t, "dues", duesOf(bill), fmt.Sprint(bill.Total, " on ", test.want))
		})
	}
}

func TestABillDatedBeforeOneAlreadySentGivesTimeFromToday(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.BillOnTime(c, "2027-04")
	app.MeterMonth(c, "2027-03", testapp.UsualLoad)

	backdated := invoicing.Run{Month: billing.NewMonth(2027, 3), On: testapp.Date("2027-04-03")}
	_, err := backdated.Do(t.Context(), app.App, access.Operator())
	testapp.Must(t, err)

	march := app.Bill(c, "2027-03").Bill
	expect.Equal(t, "dues", testapp.Dues(ledger.Dues(march)), fmt.Sprint(march.Total, " on 2027-06-30"))
}

func TestAPastMonthBilledInItsTurnKeepsItsDueDate(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.SetDay("2027-05-03")
	app.MeterMonth(c, "2027-03", testapp.UsualLoad)

	inTurn := invoicing.Run{Month: billing.NewMonth(2027, 3), On: testapp.Date("2027-04-03")}
	totals, err := inTurn.Do(t.Context(), app.App, access.Operator())
	testapp.Must(t, err)

	march := app.Bill(c, "2027-03").Bill
	expect.Equal(t, "dues", testapp.Dues(ledger.Dues(march)), fmt.Sprint(march.Total, " on 2027-04-30"))
	expect.Equal(t, "issued", totals.Issued, 1)
}

func TestDuesThatWereNeverStoredAreWorkedOutFromTheBillsDays(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.SetDay("2027-05-10")
	raised := app.CorrectTo(c, bill, 500)
	raised.Dues = nil
	late := bill
	late.IssuedOn = app.Today()

	for want, stored := range map[string]db.Bill{
		fmt.Sprintf("%d on 2027-03-31, %d on 2027-06-30", bill.Total, raised.Total-bill.Total): raised,
		fmt.Sprintf("%d on 2027-06-30", bill.Total):                                            late,
	} {
		dues, err := invoicing.RightDues(app.Op(), stored, app.Bill(c, "2027-02").Priced.Terms)
		testapp.Must(t, err)
		expect.Equal(t, "dues", testapp.Dues(dues), want)
	}
}

func TestEachDueDateOfABillHasItsOwnReminders(t *testing.T) {
	t.Parallel()
	bill := db.Bill{ID: 7, DueOn: testapp.Date("2027-03-31")}
	for day, want := range map[string]string{"2027-03-31": "7", "2027-05-31": "7 2027-05-31"} {
		due, overdue := invoicing.ReminderNames(bill, testapp.Date(day))
		expect.List(t, day, []string{due, overdue}, "due "+want, "overdue "+want)
	}
}
