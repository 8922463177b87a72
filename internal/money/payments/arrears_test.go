package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAnAssignedBillGetsNoReminderAndIsNoArrears(t *testing.T) {
	site := testapp.Works(billing.Slip)
	site.Contract.AssignedTo = "提携社"
	app, c, bill := testapp.FirstBill(t, site)
	app.GoTo("2027-03-20")
	app.GoTo("2027-03-30")

	expect.Equal(t, "reminders", app.Notices(c, "nearly due")+app.Notices(c, "overdue"), 0)
	debts, err := payments.Arrears(app.Op(), 0)
	testapp.Must(t, err)
	expect.Equal(t, "listed", len(debts.Late)+len(debts.Uncollected), 0)
	expect.Contains(t, "the page", app.Account(c).Words().EN, "as 提携社 instructs")
	app.Pay(bill, bill.Total)
	expect.Equal(t, "interest", app.BillOnTime(c, "2027-03").Priced.UntaxedExtras, 0)
}

func TestArrearsAreAgedByEachAmountsOwnDueDate(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	increase := app.CorrectTo(c, bill, 500).Total - bill.Total // due on 30 April, 30 days after the rest
	app.ExpectOnlyRole("the list", access.Billing, c, testapp.ErrorOf(func(op *usecase.Op) (payments.Debts, error) {
		return payments.Arrears(op, 0)
	}))
	for day, want := range map[string][4]int64{
		"2027-03-31": {},
		"2027-04-01": {bill.Total},
		"2027-04-30": {bill.Total},
		"2027-05-01": {increase, bill.Total},
		"2027-05-31": {0, increase, bill.Total},
		"2027-06-30": {0, 0, increase, bill.Total},
		"2028-06-30": {0, 0, 0, increase + bill.Total},
	} {
		app.SetDay(day)
		debts, err := payments.Arrears(app.Op(), 0)
		testapp.Must(t, err)
		expect.Equal(t, day, [4]int64{debts.Ages[0].Yen, debts.Ages[1].Yen, debts.Ages[2].Yen, debts.Ages[3].Yen}, want)
	}

	app.SetDay("2027-05-01")
	for days, want := range map[int]int{0: 1, 30: 0, 31: 1} {
		debts, err := payments.Arrears(app.Op(), days)
		testapp.Must(t, err)
		expect.List(t, "listed, and counted as 31 to 60 days late",
			[]int{len(debts.Late), int(debts.Ages[1].Bills)}, want, 1)
	}
}

func TestABillThatWeHaveNotCollectedIsListedApart(t *testing.T) {
	app, _, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.SetDay("2027-04-01")
	debts, err := payments.Arrears(app.Op(), 0)
	testapp.Must(t, err)
	expect.List(t, "late, and waiting on us", []int{len(debts.Late), len(debts.Uncollected)}, 0, 1)
	expect.List(t, "yen", []int64{debts.Ages[0].Yen, debts.UncollectedYen}, 0, bill.Total)
}

func TestAnIncreaseIsNoArrearsOnItsOwnDueDate(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(app.CorrectTo(c, bill, 500), bill.Total)
	for day, want := range map[string]int{"2027-04-30": 0, "2027-05-01": 1} {
		app.SetDay(day)
		debts, err := payments.Arrears(app.Op(), 0)
		testapp.Must(t, err)
		expect.Equal(t, day, len(debts.Late), want)
	}
}
