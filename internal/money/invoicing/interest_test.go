package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/internal/operation/accounting"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// interestOn is the spec's sum: 10 % a year on a payment's share of the charge before tax, cut to a yen.
func interestOn(app *testapp.App, c *contracts.Contract, paid, days int64) int64 {
	b := app.Bill(c, "2027-02").Priced
	base := b.Charge - ((b.Charge+b.Surcharge)*10/110 - b.Surcharge*10/110)
	return base * paid * days / (b.Total * 10 * 365)
}

func payOn(app *testapp.App, day string, bill db.Bill, yen int64) db.Payment {
	app.SetDay(day)
	return app.Pay(bill, yen)
}

func interestIn(app *testapp.App, c *contracts.Contract, month string) int64 {
	return app.BillOnTime(c, month).Priced.UntaxedExtras
}

func TestLateInterestRidesOnceOnTheNextBill(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	payOn(app, "2027-03-23", bill, 100_000)
	payOn(app, "2027-03-24", bill, 100_000)
	payOn(app, "2027-04-02", bill, bill.Total-200_000)

	march := app.BillOnTime(c, "2027-03").Priced

	expect.Equal(t, "interest", march.UntaxedExtras,
		interestOn(app, c, 100_000, 1)+interestOn(app, c, bill.Total-200_000, 10))
	expect.Equal(t, "its days", march.Lines[len(march.Lines)-1].Days.String(), "2027-03-24 to 2027-04-02")
	expect.Equal(t, "on the bill after", interestIn(app, c, "2027-04"), 0)
}

func TestLowVoltageBearsNoInterest(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	payOn(app, "2027-05-02", bill, bill.Total)
	expect.Equal(t, "interest", interestIn(app, c, "2027-04"), 0)
}

func TestInterestRunsToTheDayOfPaymentNotOfItsEntry(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	app.SetDay("2027-04-02")
	app.Do(0, testapp.ErrorOf(func(op *usecase.Op) (bool, error) {
		return accounting.Close(op, billing.NewMonth(2027, 3))
	}))

	app.Receive(payments.Incoming{Amount: bill.Total, PaidOn: testapp.Date("2027-03-26"), Reference: bill.Number})

	expect.Equal(t, "interest", interestIn(app, c, "2027-03"), interestOn(app, c, bill.Total, 3))
}

func TestABillDatedBeforeAPaymentBearsNoInterestForIt(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	payOn(app, "2027-04-03", bill, 100_000)
	payOn(app, "2027-04-04", bill, 100_000)
	expect.Equal(t, "on a bill of 3 April", interestIn(app, c, "2027-03"), interestOn(app, c, 100_000, 11))
}

func TestAReversalTakesItsInterestBack(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	p := payOn(app, "2027-04-02", bill, bill.Total)
	want := interestOn(app, c, bill.Total, 10)
	expect.Equal(t, "billed", interestIn(app, c, "2027-03"), want)

	app.Reverse(p)

	expect.Equal(t, "taken back", interestIn(app, c, "2027-04"), -want)
}

func TestAnIncreaseBearsInterestOnlyFromItsOwnDueDate(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	app.Pay(bill, bill.Total)
	app.SetDay("2027-04-06")
	raised := app.CorrectTo(c, bill, 20_000) // due on 26 April

	payOn(app, "2027-04-28", raised, raised.Outstanding)

	expect.Equal(t, "interest", interestIn(app, c, "2027-04"), interestOn(app, c, raised.Total-bill.Total, 2))
}

func TestACorrectionDoesNotBillInterestAgain(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	payOn(app, "2027-04-02", bill, bill.Total)
	first := interestIn(app, c, "2027-03")

	lowered := app.CorrectTo(c, bill, 100)

	expect.Equal(t, "the difference alone", interestIn(app, c, "2027-04"), interestOn(app, c, lowered.Total, 10)-first)
}

func TestAfterALateDebitFailsInterestRunsFromItsDay(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Debit))
	app.BankAnswers(app.RequestDebits("2027-03-30"), testapp.NoFunds)
	payOn(app, "2027-04-02", bill, bill.Total)
	expect.Equal(t, "interest", interestIn(app, c, "2027-03"), interestOn(app, c, bill.Total, 3))
}

func TestARecoveryBearsNoInterest(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	app.WriteOff(bill, bill.Total-100_000)
	payOn(app, "2027-04-02", bill, bill.Total)
	expect.Equal(t, "interest", interestIn(app, c, "2027-03"), interestOn(app, c, 100_000, 10))
}

func TestARecoveryBearsNoInterestWhenThePaymentBeforeItIsReversed(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	app.WriteOff(bill, bill.Total-100_000)
	inTime := app.Pay(bill, 100_000)
	payOn(app, "2027-04-02", bill, 100_000)

	app.Reverse(inTime)

	expect.Equal(t, "open again", app.Now(bill).Outstanding, 100_000)
	expect.Equal(t, "interest while it is unpaid", interestIn(app, c, "2027-03"), 0)
}

func TestInterestOnAFinalBillIsInvoicedOnItsOwn(t *testing.T) {
	site := testapp.Works(billing.Slip)
	site.End = "2027-03-01"
	app, c, bill := testapp.FirstBill(t, site)
	payOn(app, "2027-04-02", bill, bill.Total)

	app.GoTo("2027-04-03")
	app.GoTo("2027-04-04")

	open := app.Account(c).Bills
	expect.Equal(t, "invoices", len(open), 1)
	expect.List(t, "its total and tax", []int64{open[0].Total, open[0].Tax}, interestOn(app, c, bill.Total, 10), 0)
}

func TestMoneyThatWeCollectBearsNoInterestWheneverWeTakeIt(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	app.SetDay("2027-04-02")
	// Posted directly, to stand for collections made before the bill passed to the customer.
	for _, method := range []string{"debit", "card"} {
		app.Do(0, func(op *usecase.Op) error {
			p, err := op.Q.AddPayment(op, db.AddPaymentParams{
				CustomerID: db.Ref(c.CustomerID),
				Amount:     100_000,
				Method:     method,
				SourceKey:  method,
				PaidOn:     op.Today,
				PostedOn:   op.Today,
				CreatedAt:  op.Instant(),
			})
			testapp.Must(t, err)
			return ledger.Receive(op, p, ledger.Aim{BillID: bill.ID}, op.Today)
		})
	}

	app.Pay(bill, 50_000)

	expect.Equal(t, "interest, on the transfer alone", interestIn(app, c, "2027-03"), interestOn(app, c, 50_000, 10))
}

func TestAPaymentTooSmallToBearInterestAddsNoLateDays(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	payOn(app, "2027-03-25", bill, 100_000)
	payOn(app, "2027-04-02", bill, 1)

	expect.List(t, "lines", app.BillOnTime(c, "2027-03").Inputs.Extras, billing.Extra{
		Kind: billing.LineInterest,
		Yen:  interestOn(app, c, 100_000, 2),
		Note: "No. " + bill.Number,
		Days: span("2027-03-24", "2027-03-25"),
	})
}

func TestInterestThatIsBilledLeavesNoLineOnLaterBills(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	payOn(app, "2027-04-02", bill, bill.Total)
	app.BillOnTime(c, "2027-03")
	expect.List(t, "lines", app.BillOnTime(c, "2027-04").Inputs.Extras)
}

func TestWeBillNoInterestOnceTheReceivablesAreAssigned(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	payOn(app, "2027-04-02", bill, bill.Total)
	c.AssignedTo = "架空債権回収"
	app.Do(0, c.Save)
	expect.Equal(t, "interest", interestIn(app, c, "2027-03"), 0)
}
