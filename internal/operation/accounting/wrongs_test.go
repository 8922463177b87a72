package accounting_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

// withInterest is a works that paid half of February's bill ten days late, and has been billed the interest.
func withInterest(t *testing.T) (app *testapp.App, february db.Bill, late db.Payment, interest string) {
	t.Helper()
	app, c, february := billed(t, testapp.Works(billing.Slip))
	app.SetDay("2027-04-02")
	late = app.Pay(february, february.Total/2)
	return app, february, late, display.Int(app.BillOnTime(c, "2027-03").Priced.UntaxedExtras)
}

func TestInterestThatIsOwedIsNotListed(t *testing.T) {
	app, february, _, _ := withInterest(t)
	expectLines(app, "all of it billed")

	app.Pay(february, february.Total/2)
	expectLines(app, "with more to be billed")
}

func TestInterestOnAReversedPaymentIsNoted(t *testing.T) {
	app, _, late, interest := withInterest(t)
	app.Reverse(late)
	expectLines(app, "lines", "note: "+interest+" yen of late interest on bill 202702-0000001 is billed and not owed")
}

func TestInterestForOurOwnDelayIsAWrong(t *testing.T) {
	app, february, _, interest := withInterest(t)
	handTo(app, february, db.ByUs)
	expectLines(app, "lines", "wronged: "+interest+
		" yen of late interest on bill 202702-0000001 is billed and not owed, as the delay was ours")
}

const revival = "wronged: 500 yen of bill 202702-0000001 was written off, " +
	"and its correction 202702-0000002 asked for it again"

// revived is a corrected bill whose write-off of 500 yen stayed with the original.
func revived(t *testing.T) (*testapp.App, *contracts.Contract, db.Bill) {
	t.Helper()
	app, c, bill := billed(t, testapp.Home(billing.Slip))
	corrected := app.CorrectTo(c, bill, 300)
	testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (db.Payout, error) {
		return op.Q.AddPayout(op, db.AddPayoutParams{
			CustomerID: c.CustomerID,
			BillID:     db.Ref(bill.ID),
			Kind:       payments.WriteOff,
			State:      payments.Done,
			Amount:     500,
		})
	})
	return app, c, corrected
}

func TestARevivedWriteOffIsAWrongUntilTheCorrectionIsWrittenOff(t *testing.T) {
	app, _, corrected := revived(t)
	expectLines(app, "before", revival)

	app.WriteOff(corrected, 500)
	expectLines(app, "after")
}

func TestANoteWithTheBillsNumberSettlesAWrong(t *testing.T) {
	app, c, _ := revived(t)
	expect.Contains(t, "the cure", fmt.Sprint(check(app).Wronged.Listed), "add a note with 202702-0000002")

	addNote(app, c, "お電話あり")
	expectLines(app, "with a note of something else", revival)
	addNote(app, c, "202702-0000002 は了承済み")
	expectLines(app, "with the number")
}

func TestNobodyIsLeftToBeWrongedOnAnAnonymisedAccount(t *testing.T) {
	app, _, _ := revived(t)
	anonymise(app)
	expectLines(app, "lines")
}

// beforeRecoveries marks all the ledger as older than the recovery of write-offs.
func beforeRecoveries(app *testapp.App) {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) error { return op.Q.SetFlag(op, "recoveries after", "1000000") })
}

func TestOldMoneyForAWrittenOffBillIsKnownByItsNumberOrItsAmount(t *testing.T) {
	app, _, bill := billed(t, testapp.Home(billing.Slip))
	app.WriteOff(bill, 500)
	for _, in := range []payments.Incoming{
		{Amount: 300, Reference: bill.Number},
		{Amount: 500},
		{Amount: 499},
		{Amount: 500, Reference: "202701-0000009"},
	} {
		in.PaidOn, in.CustomerNumber = app.Today(), "S5001"
		app.Receive(in)
	}
	expectLines(app, "in a database that always had recoveries")

	beforeRecoveries(app)

	expectLines(app, "in an older one",
		"wronged: 300 yen came on 2027-03-03 for bill 202702-0000001, which was written off",
		"wronged: 500 yen came on 2027-03-03 for bill 202702-0000001, which was written off")
}

func TestARecoveredWriteOffIsNoWrong(t *testing.T) {
	app, _, bill := billed(t, testapp.Home(billing.Slip))
	app.WriteOff(bill, 500)
	app.Pay(bill, bill.Total)
	beforeRecoveries(app)
	expectLines(app, "lines")
}

func TestACardChargedAgainAfterAChargebackIsAWrong(t *testing.T) {
	app, _, bill := billed(t, testapp.Home(billing.Debit))
	charge := func() (db.Collection, db.Payment) {
		k := chargeCard(app, bill, 700)
		app.Do(0, func(op *usecase.Op) error {
			return op.Q.SetCollectionState(op, k.ID, receivables.Paid, "succeeded")
		})
		key := fmt.Sprint("collection ", k.ID)
		return k, app.Receive(payments.Incoming{Amount: 700, PaidOn: app.Today(), Reference: bill.Number, Key: key})
	}
	first, payment := charge()
	app.Reverse(payment)
	app.Do(0, func(op *usecase.Op) error { return op.Q.SetCollectionReturned(op, first.ID, 700) })
	expectLines(app, "before the second charge")

	charge()

	expectLines(app, "after it", "wronged: the card was charged 700 yen again for bill 202702-0000001")
}

func TestATerminationForBillsThatWaitedOnUsIsAWrong(t *testing.T) {
	app, c, bill := billed(t, testapp.Home(billing.Slip))
	giveNotice(app, c)
	app.SetDay("2027-04-20")
	testapp.Must(t, app.Act(testapp.AsStaff(access.Admin, c), func(op *usecase.Op) error {
		forArrears := changes.Termination{Ground: billing.GroundArrears, On: op.Today + 1, Reason: "未払い"}
		_, err := changes.Terminate(op, c.ID, forArrears)
		return err
	}))
	expectLines(app, "if the customer was late")

	handTo(app, bill, db.ByUs)
	// A notice from before schema 14 named no bills.
	_, err := app.SQL().ExecContext(t.Context(), "DELETE FROM named_bills")
	testapp.Must(t, err)
	expectLines(app, "if we were", "wronged: the contract at "+c.SupplyPoint+" was terminated for arrears")

	addNote(app, c, c.SupplyPoint)
	expectLines(app, "with a note of the supply point")
}
