package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/format/zengin"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

func TestADraftDiffersInWhatTheCustomerIsAskedFor(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		name     string
		priced   billing.Bill
		measured bool
		want     bool
	}{
		{name: "nothing", measured: true},
		{name: "the total", priced: billing.Bill{Total: 1}, want: true},
		{name: "the tax", priced: billing.Bill{Tax: 1}, want: true},
		{name: "the due date", priced: billing.Bill{DueOn: february.To}, want: true},
		{name: "the kWh", priced: billing.Bill{KWh: 1}, want: true},
		{name: "a demand that sets sizes", priced: billing.Bill{Demand: 1}, measured: true, want: true},
		{name: "a demand that sets none", priced: billing.Bill{Demand: 1}},
	} {
		draft := invoicing.Draft{Priced: &test.priced, Inputs: &invoicing.Inputs{}}
		draft.Inputs.Measured = test.measured
		expect.Equal(t, test.name, draft.Differs(db.Bill{}), test.want)
	}
}

func TestACorrectionSaysWhatIsLeftOverOnlyIfSomeIs(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, 1000)
	app.WriteOff(bill, 300)
	lowered := app.CorrectTo(c, bill, 300)
	expect.Lacks(t, "while it is part paid", app.InboxOf(c), "left over")

	// Payments come first, so the write-off falls away and is no part of what is left over.
	app.Pay(lowered, lowered.Outstanding)
	lowest := app.CorrectTo(c, lowered, 200)

	expect.Contains(t, "once it is paid", app.InboxOf(c),
		display.Yen(lowered.Total-300-lowest.Total).EN+" of what you paid is left over")
}

func TestACorrectionWithdrawsTheRemindersOfItsBill(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.GoTo("2027-04-01")
	expect.Equal(t, "before", app.Notices(c, "overdue"), 1)

	app.CorrectTo(c, bill, 300)

	expect.Equal(t, "after", app.Notices(c, "overdue"), 0)
}

func TestADebitAtTheBankPaysTheCorrectedBill(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	batch := app.RequestDebits("2027-03-25")

	lowered := app.CorrectTo(c, bill, 300)

	expect.Equal(t, "tasks to stop it", app.TasksSaying("stop the debit"), 1)
	expect.Refused(t, "a slip", present(app, lowered).CheckSlip(), fault.KindConflict, "pay twice")
	app.BankAnswers(batch, zengin.Collected)
	expect.Equal(t, "state", app.Status(lowered), invoicing.Settled)
	expect.Equal(t, "credit", app.Account(c).Credit, bill.Total-lowered.Total)
}

func TestACorrectionKeepsTheShortfallThatItsBillCarried(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	leaveShortfall(app, c, bill)

	lowered := app.CorrectTo(c, app.BillOnTime(c, "2027-03").Bill, 300)

	expect.List(t, "carried and outstanding", []int64{lowered.Carried, lowered.Outstanding}, 900, lowered.Total+900)
}

func TestACorrectionIsNeverDatedBeforeItsBill(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.SetDay("2027-03-02") // as if the run had been dated ahead
	expect.Date(t, "issued", app.CorrectTo(c, bill, 300).IssuedOn, "2027-03-03")
}

func TestACorrectionOfAnUnpaidBillLeavesOneDebt(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	lowered := app.CorrectTo(c, bill, 300)
	expect.Equal(t, "balance", app.Balance(c), lowered.Total)
	expect.Contains(t, "the mail", app.InboxOf(c), "Please pay "+display.Yen(lowered.Total).EN)
}

func TestACorrectionsMailSaysWhatBecomesOfMoneyAlreadyPaid(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total)

	lowered := app.CorrectTo(c, bill, 300)

	expect.Contains(t, "the mail", app.InboxOf(c),
		"訂正. It was", display.Yen(bill.Total-lowered.Total).EN+" of what you paid is left over")
}
