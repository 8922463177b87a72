package payments_test

import (
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

func TestAPaymentGoesToTheBillThatItNames(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	march := app.BillOnTime(c, "2027-03").Bill

	app.Pay(march, march.Total+100)

	expect.Equal(t, "March", app.Status(march), invoicing.Settled)
	expect.Equal(t, "February gets the rest", app.Now(february).Outstanding, february.Total-100)
	expect.Equal(t, "audited", app.Audited(c.CustomerID, "payment.receive"), 1)
}

func TestAPaymentThatNamesNoBillGoesToTheEarliestDue(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	march := app.BillOnTime(c, "2027-03").Bill
	raised := app.CorrectTo(c, february, 500) // the increase is due on 31 May, after March's bill

	app.PayIn(c, february.Total+100)

	expect.Equal(t, "February's increase waits", app.Now(raised).Outstanding, raised.Total-february.Total)
	expect.Equal(t, "March", app.Now(march).Outstanding, march.Total-100)
}

func TestMoneyPaysABillAtTheBankLast(t *testing.T) {
	app, c, atBank := testapp.FirstBill(t, testapp.Works(billing.Debit))
	home := testapp.Home(billing.Slip)
	home.HeldWith = c
	_, bySlip := app.Billed(home)
	app.RequestDebits("2027-03-23")

	app.PayIn(c, bySlip.Total)

	expect.Equal(t, "the slip's bill", app.Status(bySlip), invoicing.Settled)
	expect.Equal(t, "the bill at the bank, though it is due first", app.Now(atBank).Outstanding, atBank.Total)
}

func TestAPaymentForACorrectedBillPaysItsCorrection(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	march := app.BillOnTime(c, "2027-03").Bill
	corrected := app.CorrectTo(c, march, 300)

	app.Pay(march, 1000)

	expect.Equal(t, "the correction", app.Now(corrected).Outstanding, corrected.Total-1000)
	expect.Equal(t, "February", app.Now(february).Outstanding, february.Total)
}

func TestAPaymentIsPlacedByAnyNumberThatAgrees(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	own, other := app.CustomerOf(c).Number, app.CustomerOf(app.AddSite(testapp.Home(billing.Slip))).Number
	for what, test := range map[string]struct {
		in     payments.Incoming
		placed bool
	}{
		"in the payer's name": {
			in:     payments.Incoming{Payer: strings.ReplaceAll(bill.Number, "-", "") + " ﾐﾎﾝ"},
			placed: true,
		},
		"a customer number": {in: payments.Incoming{Reference: strings.ToLower(own)}, placed: true},
		"both numbers":      {in: payments.Incoming{Reference: bill.Number, CustomerNumber: own}, placed: true},
		"a bill that is not there": {
			in:     payments.Incoming{Reference: "202702-9999999", CustomerNumber: own},
			placed: true,
		},
		"another customer's number": {in: payments.Incoming{Reference: bill.Number, CustomerNumber: other}},
		"no number":                 {in: payments.Incoming{Payer: "ﾐﾎﾝ"}},
	} {
		test.in.Amount = 1
		test.in.PaidOn = app.Today()
		want := db.Ref(0)
		if test.placed {
			want = db.Ref(c.CustomerID)
		}
		expect.Equal(t, what, app.Receive(test.in).CustomerID, want)
	}
	expect.Equal(t, "audited as unmatched", app.Audited(0, "payment.unmatched"), 2)
}

func TestAPaymentIsAboveZeroAndNotInTheFuture(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	record := func(yen int64, on billing.Date) func(*usecase.Op) error {
		return testapp.ErrorOf(func(op *usecase.Op) (db.Payment, error) {
			return payments.Record(op, payments.Incoming{Amount: yen, PaidOn: on, Reference: bill.Number})
		})
	}
	expect.Invalid(t, "0 yen", app.Try(0, record(0, app.Today())), "amount")
	expect.Invalid(t, "tomorrow", app.Try(0, record(1, app.Today()+1)), "paid_on")
	app.ExpectOnlyRole("recording", access.Billing, c, record(1, app.Today()))
}

func TestAnUnmatchedPaymentIsMatchedOnce(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	p := app.Receive(payments.Incoming{Amount: 700, PaidOn: app.Today()})
	match := func(number string) func(*usecase.Op) error {
		return func(op *usecase.Op) error { return payments.Match(op, p.ID, number) }
	}
	expect.Invalid(t, "to nobody", app.Try(0, match("X1")), "number")
	app.ExpectOnlyRole("matching", access.Billing, c, match(bill.Number))

	app.Do(0, match(bill.Number))

	expect.Equal(t, "outstanding", app.Now(bill).Outstanding, bill.Total-700)
	expect.Refused(t, "again", app.Try(0, match(bill.Number)), fault.KindConflict, "already been matched")
}

func TestCreditPaysTheNextBill(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.Pay(february, february.Total+3000)

	march := app.BillOnTime(c, "2027-03")

	expect.Equal(t, "credit", credit(app, c), 0)
	expect.Contains(t, "its mail", app.InboxOf(c),
		"met from credit: −¥3,000", display.Yen(march.Total-3000).EN+" is due on")
	expect.Equal(t, "the debit", app.RequestDebits("2027-04-26").Total, march.Total-3000)
}

func TestAReversalOpensEveryBillThatThePaymentPaid(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	p := app.Pay(february, february.Total+500)
	march := app.BillOnTime(c, "2027-03").Bill
	reverse := func(op *usecase.Op) error { return payments.Reverse(op, p.ID, "誤り") }
	app.ExpectOnlyRole("reversing", access.Billing, c, reverse)

	app.Do(0, reverse)

	expect.List(t, "outstanding", []int64{app.Now(february).Outstanding, app.Now(march).Outstanding},
		february.Total, march.Total)
	expect.Contains(t, "the notice", app.InboxOf(c), "Overdue since 31 Mar 2027")
	expect.Equal(t, "audited", app.Audited(c.CustomerID, "payment.reverse"), 1)
	expect.Refused(t, "again", app.Try(0, reverse), fault.KindConflict, "already been reversed")
}

func TestOtherCreditPaysABillThatAReversalOpens(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	first := app.Pay(bill, bill.Total)
	app.Pay(bill, 800)
	app.Reverse(first)
	expect.List(t, "outstanding and credit", []int64{app.Now(bill).Outstanding, credit(app, c)}, bill.Total-800, 0)
}

func TestAPaymentKeepsTheTimeThatItWasRecorded(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	p := app.Receive(payments.Incoming{Amount: 1, PaidOn: app.Today() - 3})
	expect.Equal(t, "recorded at", p.CreatedAt, db.Instant(testapp.Start.Unix()))
}

func TestAPaymentIsNamedByHowItCame(t *testing.T) {
	t.Parallel()
	expect.Equal(t, "a transfer", payments.MethodName(payments.Transfer).EN, "Bank transfer")
	expect.Equal(t, "a debit", payments.MethodName(string(billing.Debit)), display.Payment(billing.Debit))
}

func TestAMatchedPaymentIsAmongTheCustomersOwn(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	p := app.Receive(payments.Incoming{Amount: 700, PaidOn: app.Today()})
	app.Do(0, func(op *usecase.Op) error { return payments.Match(op, p.ID, app.CustomerOf(c).Number) })
	p.CustomerID = db.Ref(c.CustomerID)
	expect.List(t, "payments", paymentsOf(app, c), p)
}

func TestMoneyThatComesWhileADebitIsAtTheBankBringsATaskToStopIt(t *testing.T) {
	app, _, bill, _ := atBank(t)
	app.Pay(bill, 1)
	expect.Equal(t, "tasks", app.TasksSaying("stop the debit"), 1)
}
