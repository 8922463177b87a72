package payments_test

import (
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// owedRefund is a new customer who has asked for so much back.
func owedRefund(app *testapp.App, yen int64) (*contracts.Contract, db.Payout) {
	c := app.AddSite(testapp.Site{})
	app.PayIn(c, yen)
	return c, app.AskForRefund(c)
}

func requestRefunds(app *testapp.App, actor access.Actor) (payments.RefundBatch, error) {
	return testapp.Call(app, actor, func(op *usecase.Op) (payments.RefundBatch, error) {
		batch, _, err := payments.RequestRefunds(op, testapp.Date("2026-12-25"))
		return batch, err
	})
}

func finishRefunds(op *usecase.Op) error {
	_, err := payments.FinishRefunds(op, 1)
	return err
}

func TestARefundGoesIntoOneFileAndIsSentOnceItsDayHasCome(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, refund := owedRefund(app, 1200)

	batch, err := requestRefunds(app, access.Operator())

	testapp.Must(t, err)
	file := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) ([]byte, error) {
		return payments.RefundFile(op, batch.ID)
	})
	expect.Equal(t, "downloads audited", app.Audited(0, "refund.download"), 1)
	app.ExpectOnlyRole("the list", access.Billing, c, testapp.ErrorOf(payments.RecentRefundBatches))
	record := strings.Split(string(file), "\r\n")[1]
	expect.Equal(t, "account and amount", record[43:50]+" "+record[80:90], testapp.SampleAccount().Number+" 0000001200")
	_, err = requestRefunds(app, access.Operator())
	expect.Refused(t, "a second request", err, fault.KindConflict, "No refund")
	for _, state := range []string{payments.Done, payments.Declined} {
		err := app.Try(0, func(op *usecase.Op) error { return payments.MovePayout(op, refund.ID, state) })
		expect.Refused(t, state+" by hand", err, fault.KindConflict, "request 1")
	}
	expect.Refused(t, "finishing early", app.Try(0, finishRefunds), fault.KindConflict, "not come")

	app.SetDay("2026-12-25")
	app.Do(0, finishRefunds)

	expect.Equal(t, "state", app.Payouts(c)[0].State, payments.Done)
	expect.Contains(t, "the inbox", app.InboxOf(c), "1,200")
	expect.Refused(t, "finishing again", app.Try(0, finishRefunds), fault.KindConflict)
	app.Check()
}

func TestACancelledRequestFreesItsRefundsAndAReturnedOneIsCreditAgain(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, refund := owedRefund(app, 1200)
	_, err := requestRefunds(app, access.Operator())
	testapp.Must(t, err)
	cancel := func(op *usecase.Op) error { return payments.CancelRefunds(op, 1) }
	app.ExpectOnlyRole("cancelling", access.Billing, c, cancel)

	app.Do(0, cancel)
	second, err := requestRefunds(app, access.Operator())
	testapp.Must(t, err)
	app.SetDay("2026-12-28")
	app.Do(0, func(op *usecase.Op) error { return payments.MovePayout(op, refund.ID, payments.Declined) })
	sent := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (int, error) {
		return payments.FinishRefunds(op, second.ID)
	})

	expect.Equal(t, "the second request", second.Yen, 1200)
	expect.Equal(t, "sent", sent, 0)
	expect.Equal(t, "credit", credit(app, c), 1200)
}

func TestARequestLeavesOutWhatIsUnapprovedUnfundedOrTheSendersOwnApproval(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	owedRefund(app, 100)
	owedRefund(app, 40_000)
	c, large := owedRefund(app, 50_000)
	approver := clerk(7, c)
	approve := func(op *usecase.Op) error { return payments.MovePayout(op, large.ID, payments.Owed) }
	testapp.Must(t, app.Act(approver, approve))
	short, _ := owedRefund(app, 600)
	app.Reverse(paymentsOf(app, short)[0])

	testapp.Must(t, app.Preview(approver, func(op *usecase.Op) error {
		_, leftOut, err := payments.RequestRefunds(op, testapp.Date("2026-12-25"))
		expect.Contains(t, "what is left out", leftOut.JA, "不足額のあるお客さまの1件", "ご自身で承認した1件")
		return err
	}))
	own, err := requestRefunds(app, approver)
	testapp.Must(t, err)
	others, err := requestRefunds(app, clerk(8, c))
	testapp.Must(t, err)

	expect.List(t, "yen", []int64{own.Yen, others.Yen}, 100, 50_000)
}

func TestNoFileIsWrittenAgainWithoutOurOwnAccount(t *testing.T) {
	app, _, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	on := app.Op().Calendar.NextBankDay(app.Today() + 1)
	_, err := payments.RequestDebits(t.Context(), app.App, access.Operator(), on)
	testapp.Must(t, err)
	owedRefund(app, 1200)
	app.Do(0, func(op *usecase.Op) error {
		_, _, err := payments.RequestRefunds(op, on)
		return err
	})
	app.Settings.Bank = settings.Default().Bank

	_, debits := payments.RequestFile(app.Op(), 1)
	_, refunds := payments.RefundFile(app.Op(), 1)

	expect.Refused(t, "debits", debits, fault.KindConflict, "[bank]")
	expect.Refused(t, "refunds", refunds, fault.KindConflict, "[bank]")
}
