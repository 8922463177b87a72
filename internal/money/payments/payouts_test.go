package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// payoutAmounts returns a customer's refunds and write-offs in yen, newest first.
func payoutAmounts(app *testapp.App, c *contracts.Contract) (amounts []int64) {
	app.T.Helper()
	for _, p := range app.Payouts(c) {
		amounts = append(amounts, p.Amount)
	}
	return amounts
}

func oweRefund(app *testapp.App, c *contracts.Contract, yen int64) {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) error { return payments.OweRefund(op, c.CustomerID, yen) })
}

// inCredit is a home that has paid its bill and 700 yen more.
func inCredit(t *testing.T) (*testapp.App, *contracts.Contract) {
	t.Helper()
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total+700)
	return app, c
}

func TestARefundIsOwedOnlyAsFarAsThereIsCredit(t *testing.T) {
	app, c := inCredit(t)
	for range 3 {
		oweRefund(app, c, 500)
	}
	expect.List(t, "refunds", payoutAmounts(app, c), 200, 500)
	expect.Equal(t, "asked for an account", app.Notices(c, "Where shall we send"), 2)
	expect.Contains(t, "the notices", app.InboxOf(c), "returning the ¥500", "returning the ¥200")
}

func TestGivingAnAccountForAWaitingRefundMakesNoOther(t *testing.T) {
	app, c := inCredit(t)
	oweRefund(app, c, 700)
	account := func() contracts.BankAccount {
		to, err := payments.RefundAccount(app.Op(), app.Payouts(c)[0])
		testapp.Must(t, err)
		return to
	}
	expect.Equal(t, "the account before", account(), contracts.BankAccount{})

	app.AskForRefund(c)

	expect.List(t, "refunds", payoutAmounts(app, c), 700)
	expect.Equal(t, "the account after", account(), testapp.SampleAccount())
}

func TestNeitherAWriteOffNorADeclinedRefundWaitsForAnAccount(t *testing.T) {
	app, c := inCredit(t)
	oweRefund(app, c, 700)
	app.Do(0, func(op *usecase.Op) error { return payments.MovePayout(op, app.Payouts(c)[0].ID, payments.Declined) })
	march := app.BillOnTime(c, "2027-03")
	app.Settings.Policy.SecondApproverAbove = 100
	app.Do(c.CustomerID, func(op *usecase.Op) error {
		return payments.ProposeWriteOff(op, march.Number, 101, "回収不能")
	})

	expect.Refused(t, "asking", app.Act(testapp.AsHolder(c), testapp.ErrorOf(askForRefund)),
		fault.KindConflict, "nothing to refund")
	expect.Equal(t, "the write-off", payments.PayoutState(app.Payouts(c)[0]).EN, "Waiting for approval")
}

func TestAShortfallIsNothingToRefund(t *testing.T) {
	app, c, _ := short(t, testapp.Home(billing.Slip))
	yen, waiting, err := payments.Refundable(app.Op(), c.CustomerID)
	testapp.Must(t, err)
	expect.Equal(t, "credit", yen, 0)
	expect.List(t, "waiting", waiting)
}

func TestARefundAtTheLimitNeedsOnePersonAndEachStepIsAudited(t *testing.T) {
	app, c := inCredit(t)
	app.Settings.Policy.SecondApproverAbove = 700
	testapp.MustCall(app, clerk(1, c), askForRefund)
	refund := app.Payouts(c)[0]
	expect.Equal(t, "made at", refund.CreatedAt, db.Instant(app.Clock().Unix()))

	err := app.Act(clerk(1, c), func(op *usecase.Op) error { return payments.MovePayout(op, refund.ID, payments.Done) })

	expect.Allowed(t, "sending", err)
	expect.Equal(t, "audited", app.Audited(c.CustomerID, "payout.refund"), 2)
}

func TestPayoutsAreNamedByKindAndState(t *testing.T) {
	t.Parallel()
	for want, p := range map[string]db.Payout{
		"Refund: About to be paid":        {Kind: payments.Refund, State: payments.Owed, Sealed: "account"},
		"Refund: Waiting for an account":  {Kind: payments.Refund, State: payments.Proposed},
		"Write-off: Waiting for approval": {Kind: payments.WriteOff, State: payments.Proposed},
		"Write-off: Declined":             {Kind: payments.WriteOff, State: payments.Undone},
	} {
		expect.Equal(t, "the name", payments.PayoutKind(p).EN+": "+payments.PayoutState(p).EN, want)
	}
}
