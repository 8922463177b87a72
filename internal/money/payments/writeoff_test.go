package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/zengin"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// parts is how a bill's amount lies.
type parts struct{ open, writtenOff int64 }

func partsOf(app *testapp.App, bill db.Bill) parts {
	bill = app.Now(bill)
	return parts{open: bill.Outstanding, writtenOff: bill.WrittenOff}
}

func TestAWrittenOffBillIsNeverCalledPaidAndNeverCollected(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.Pay(bill, 1000)

	app.Do(c.CustomerID, func(op *usecase.Op) error { return payments.ProposeWriteOff(op, bill.Number, 0, "回収不能") })

	expect.Equal(t, "state", app.Status(bill), invoicing.WrittenOff)
	expect.Equal(t, "parts", partsOf(app, bill), parts{writtenOff: bill.Total - 1000})
	expect.Equal(t, "bills debited", app.RequestDebits("2027-03-25").Bills, 0)
	expect.Equal(t, "audited, proposed and done", app.Audited(c.CustomerID, "payout.write_off"), 2)
}

func TestAWriteOffMayBePartial(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	propose := func(yen int64) func(*usecase.Op) error {
		return func(op *usecase.Op) error { return payments.ProposeWriteOff(op, bill.Number, yen, "一部") }
	}
	app.ExpectOnlyRole("writing off", access.Billing, c, propose(1))
	expect.Invalid(t, "more than is open", app.Try(c.CustomerID, propose(bill.Total+1)), "amount")
	expect.Invalid(t, "less than nothing", app.Try(c.CustomerID, propose(-1)), "amount")

	app.Do(c.CustomerID, propose(2000))

	expect.Equal(t, "state", app.Status(bill), invoicing.PartWrittenOff)
	batch := app.RequestDebits("2027-03-25")
	expect.Equal(t, "the debit", batch.Total, bill.Total-2000)
	app.BankAnswers(batch, zengin.Collected)
	expect.Equal(t, "state once the rest is paid", app.Status(bill), invoicing.WrittenOff)
	expect.Refused(t, "with nothing open", app.Try(c.CustomerID, propose(0)), fault.KindConflict)
}

func TestLargeWriteOffsNeedASecondPersonHoweverTheyAreSplit(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Settings.Policy.SecondApproverAbove = 1000
	propose := func(yen int64) {
		testapp.Must(t, app.Act(clerk(1, c), func(op *usecase.Op) error {
			return payments.ProposeWriteOff(op, bill.Number, yen, "理由")
		}))
	}
	approve := func(op *usecase.Op) error { return payments.MovePayout(op, app.Payouts(c)[0].ID, payments.Owed) }

	propose(1000)
	propose(1)
	expect.Equal(t, "by one person", app.Now(bill).WrittenOff, 1000)
	expect.Refused(t, "approving one's own", app.Act(clerk(1, c), approve), fault.KindConflict, "second staff member")

	testapp.Must(t, app.Act(clerk(2, c), approve))
	expect.Equal(t, "by two", app.Now(bill).WrittenOff, 1001)
	expect.Equal(t, "the approver on record", app.Payouts(c)[0].ApproverID, 2)
}

func TestAProposedWriteOffFollowsItsBill(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Settings.Policy.SecondApproverAbove = 1000
	testapp.Must(t, app.Act(clerk(1, c), func(op *usecase.Op) error {
		return payments.ProposeWriteOff(op, bill.Number, 0, "理由")
	}))
	move := func(to string) func(*usecase.Op) error {
		return func(op *usecase.Op) error { return payments.MovePayout(op, app.Payouts(c)[0].ID, to) }
	}
	raised := app.CorrectTo(c, bill, 500)
	expect.Allowed(t, "approving it for the correction", app.Preview(clerk(2, c), move(payments.Owed)))

	app.Pay(raised, raised.Total-bill.Total+1)
	expect.Refused(t, "approving more than is left", app.Act(clerk(2, c), move(payments.Owed)),
		fault.KindConflict, "no longer")

	testapp.Must(t, app.Act(clerk(2, c), move(payments.Declined)))
	expect.Equal(t, "parts", partsOf(app, raised), parts{open: bill.Total - 1})
}

func TestMoneyForAWrittenOffBillRecoversIt(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.WriteOff(february, 3000)
	march := app.BillOnTime(c, "2027-03").Bill

	p := app.Pay(february, february.Total-1000)

	expect.Equal(t, "February: what was open first, then the write-off", partsOf(app, february),
		parts{writtenOff: 1000})
	expect.Equal(t, "March", app.Now(march).Outstanding, march.Total)
	expect.Equal(t, "credit", credit(app, c), 0)

	app.Reverse(p)
	expect.Equal(t, "once that is reversed", partsOf(app, february),
		parts{open: february.Total - 3000, writtenOff: 3000})

	app.Pay(february, february.Total+50)
	expect.Equal(t, "state when all is recovered", app.Status(february), invoicing.Settled)
	expect.Equal(t, "March gets only what is over", app.Now(march).Outstanding, march.Total-50)
}

func TestMoneyThatNamesNoBillRecoversAWriteOffBeforeItIsCredit(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	march, april := app.BillOnTime(c, "2027-03").Bill, app.BillOnTime(c, "2027-04").Bill
	app.WriteOff(february, february.Total)
	app.WriteOff(march, march.Total)

	app.PayIn(c, april.Total+february.Total+40)

	expect.List(t, "parts", []parts{partsOf(app, february), partsOf(app, march), partsOf(app, april)},
		parts{}, parts{writtenOff: march.Total - 40}, parts{})
	expect.Equal(t, "credit", credit(app, c), 0)
}

func TestCreditNeverPaysWhatIsWrittenOff(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.WriteOff(february, february.Total)
	march := app.BillOnTime(c, "2027-03").Bill
	app.Pay(march, march.Total+900)

	lowered := app.CorrectTo(c, february, 300)

	expect.Equal(t, "parts", partsOf(app, lowered), parts{writtenOff: lowered.Total})
	expect.Equal(t, "credit", credit(app, c), 900)
}

func TestAWriteOffCarriesToACorrectionUpToItsAmount(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	p := app.Pay(bill, 1000)
	app.WriteOff(bill, bill.Total-1000)

	lowered := app.CorrectTo(c, bill, 200)
	expect.Equal(t, "lowered", partsOf(app, lowered), parts{writtenOff: lowered.Total - 1000})
	expect.Equal(t, "no credit comes of it", credit(app, c), 0)

	app.Reverse(p)
	expect.Equal(t, "with its payment reversed", partsOf(app, lowered), parts{writtenOff: lowered.Total})

	raised := app.CorrectTo(c, lowered, 500)
	expect.Equal(t, "raised above the first", partsOf(app, raised),
		parts{open: raised.Total - bill.Total + 1000, writtenOff: bill.Total - 1000})
}

func TestARecoveryCarriesToACorrection(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, 500)
	app.WriteOff(bill, bill.Total-500)
	recovery := app.Pay(bill, bill.Total-500)

	lowered := app.CorrectTo(c, bill, 200)
	expect.Equal(t, "what was recovered above the new amount is credit", credit(app, c), bill.Total-lowered.Total)

	app.Reverse(recovery)
	expect.Equal(t, "reversing the recovery revives nothing", partsOf(app, lowered),
		parts{writtenOff: lowered.Total - 500})
}

func TestAWriteOffCanBeUndone(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	undo := func(op *usecase.Op) error { return payments.UndoWriteOff(op, bill.Number, "取り違え") }
	expect.Refused(t, "with none", app.Try(c.CustomerID, undo), fault.KindConflict)
	app.WriteOff(bill, bill.Total)
	recovery := app.Pay(bill, 600)
	app.ExpectOnlyRole("undoing", access.Billing, c, undo)

	app.Do(c.CustomerID, undo)

	expect.Equal(t, "parts", partsOf(app, bill), parts{open: bill.Total - 600})
	expect.Equal(t, "on record", app.Payouts(c)[0].State, payments.Undone)
	expect.Equal(t, "audited", app.Audited(c.CustomerID, "payout.undo"), 1)
	expect.List(t, "where the reason is kept", app.ColumnsHolding("取り違え"), "notes.body")
	expect.Equal(t, "notices", app.Notices(c, "no longer written off"), 1)
	app.Reverse(recovery)
	expect.Equal(t, "what was recovered counts as an ordinary payment", partsOf(app, bill), parts{open: bill.Total})
	expect.Equal(t, "a correction does not write it off again", app.CorrectTo(c, bill, 300).WrittenOff, 0)
}

func TestAnUndoneWriteOffTakesUpCreditAndGoesToWhoeverCanCollect(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.WriteOff(february, february.Total)
	march := app.BillOnTime(c, "2027-03").Bill
	app.Pay(march, march.Total+900)
	app.ChooseSlips(c)

	app.Do(c.CustomerID, func(op *usecase.Op) error { return payments.UndoWriteOff(op, february.Number, "誤り") })

	expect.Equal(t, "outstanding", app.Now(february).Outstanding, february.Total-900)
	expect.Equal(t, "whose turn", app.Now(february).Collector, db.ByCustomer)
}

func TestRecoveriesCarryOnlyAsFarAsTheCorrectionNeeds(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.WriteOff(bill, bill.Total)
	app.Pay(bill, 2000)
	second := app.Pay(bill, bill.Total-2000)

	lowered := app.CorrectTo(c, bill, 200)

	expect.Equal(t, "parts", partsOf(app, lowered), parts{})
	expect.Equal(t, "credit", credit(app, c), bill.Total-lowered.Total)
	app.Reverse(second)
	expect.Equal(t, "with only the first", partsOf(app, lowered), parts{writtenOff: lowered.Total - 2000})
}

func TestAVoidedBillGivesBackWhatWasRecoveredAndCannotBeOwedAgain(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, 500)
	app.WriteOff(bill, bill.Total-500)
	app.Pay(bill, 300)

	released := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (int64, error) {
		return invoicing.VoidAll(op, c)
	})

	expect.Equal(t, "released", released, 800)
	undo := func(op *usecase.Op) error { return payments.UndoWriteOff(op, bill.Number, "誤り") }
	expect.Refused(t, "undoing", app.Try(c.CustomerID, undo), fault.KindConflict)
}
