package ledger_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestMoneyPaysItsOwnBillThenTheOpenOnesAndTheRestIsCredit(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	march := app.BillOnTime(c, "2027-03").Bill

	app.Pay(march, march.Total+1000)
	expect.Equal(t, "March", partsOf(app, march), parts{paid: march.Total})
	expect.Equal(t, "February", partsOf(app, february), parts{open: february.Total - 1000, paid: 1000})

	payUnnamed(app, c, february.Total)
	expect.Equal(t, "February at last", partsOf(app, february), parts{paid: february.Total})
	expect.Equal(t, "credit", credit(app, c), 1000)
}

func TestUnnamedMoneyPaysOpenBillsBeforeItRecoversAWriteOff(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.WriteOff(february, february.Total)
	march := app.BillOnTime(c, "2027-03").Bill

	payUnnamed(app, c, march.Total+300)

	expect.Equal(t, "March", partsOf(app, march), parts{paid: march.Total})
	expect.Equal(t, "February", partsOf(app, february), parts{paid: 300, writtenOff: february.Total - 300})
}

func TestAReversalWritesOffAgainWhatItsPaymentRecovered(t *testing.T) {
	app, _, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.WriteOff(bill, 3000)
	payment := app.Pay(bill, bill.Total-1000)
	expect.Equal(t, "once paid", partsOf(app, bill), parts{paid: bill.Total - 1000, writtenOff: 1000})

	app.Reverse(payment)

	expect.Equal(t, "once reversed", partsOf(app, bill), parts{open: bill.Total - 3000, writtenOff: 3000})
}

func TestAReversalLeavesWhatWasRefundedAsAShortfall(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	payment := app.Pay(bill, bill.Total+500)
	app.Refund(c)

	app.Reverse(payment)

	expect.Equal(t, "the bill", partsOf(app, bill), parts{open: bill.Total})
	expect.Equal(t, "credit", credit(app, c), -500)
}
