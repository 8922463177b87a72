package ledger_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestWhatACorrectionFreesPaysTheNextOpenBill(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(february, february.Total)
	march := app.BillOnTime(c, "2027-03").Bill

	lowered := app.CorrectTo(c, february, 300)

	expect.Equal(t, "March", app.Now(march).Outstanding, march.Total-(february.Total-lowered.Total))
	expect.Equal(t, "credit", credit(app, c), 0)
}

func TestABillTakesNoMoreThanItNeedsFromSeveralSurpluses(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(february, february.Total+1000)
	app.Pay(february, 100_000)

	march := app.BillOnTime(c, "2027-03").Bill

	expect.Equal(t, "March", app.Now(march).Outstanding, 0)
	expect.Equal(t, "credit", credit(app, c), 101_000-march.Total)
}

func TestARefundComesOutOfTheNewestPayment(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total+1000)
	newest := app.Pay(bill, 700)

	app.Do(0, func(op *usecase.Op) error { return payments.OweRefund(op, c.CustomerID, 700) })

	left, err := ledger.CreditsOf(app.Op(), c.CustomerID)
	testapp.Must(t, err)
	if len(left) != 1 || left[0].Amount != 1000 || left[0].PaymentID.ID() == newest.ID {
		t.Errorf("left: %+v, want 1,000 of the older payment", left)
	}
}

func TestAShortfallOnAVoidedBillIsAShortfallAgain(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	p := app.Pay(february, february.Total+500)
	app.Refund(c)
	app.Reverse(p)
	march := app.BillOnTime(c, "2027-03").Bill

	app.Do(0, func(op *usecase.Op) error {
		_, err := ledger.Void(op, app.Now(march))
		if err != nil {
			return err
		}
		_, err = op.Q.VoidBill(op, march.ID, op.Today)
		return err
	})

	expect.Equal(t, "March", app.Now(march).Outstanding, 0)
	expect.Equal(t, "shortfall", app.Account(c).Shortfall, 500)
}
