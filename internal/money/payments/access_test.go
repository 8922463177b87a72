package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func TestOnlyBillingStaffMoveMoney(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	payment := app.Pay(bill, 100)

	app.ExpectForbiddenBelow(access.Billing, c, testapp.Acts{
		"recording": func(op *usecase.Op) error {
			_, err := payments.Record(op, payments.Incoming{Amount: 1, PaidOn: op.Today})
			return err
		},
		"matching":     func(op *usecase.Op) error { return payments.Match(op, payment.ID, bill.Number) },
		"reversing":    func(op *usecase.Op) error { return payments.Reverse(op, payment.ID, "理由") },
		"writing off":  func(op *usecase.Op) error { return payments.ProposeWriteOff(op, bill.Number, 1, "理由") },
		"undoing that": func(op *usecase.Op) error { return payments.UndoWriteOff(op, bill.Number, "理由") },
		"reading one": func(op *usecase.Op) error {
			_, err := payments.ArrivalByID(op, payment.ID)
			return err
		},
		"moving a payout": func(op *usecase.Op) error { return payments.MovePayout(op, 1, payments.Done) },
	})
}

func TestOnlyBillingStaffListWhatIsOwed(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.ExpectForbiddenBelow(access.Billing, c, testapp.Acts{
		"arrears": func(op *usecase.Op) error {
			_, err := payments.Arrears(op, 0)
			return err
		},
		"credit left behind": testapp.ErrorOf(payments.LeftCredits),
		"a refund's account": func(op *usecase.Op) error {
			_, err := payments.RefundAccount(op, db.Payout{})
			return err
		},
		"the post": func(op *usecase.Op) error {
			return payments.EachToPost(op, bill.Month, func(payments.Letter) {})
		},
	})
}

func TestOnlyBillingStaffDealWithTheBank(t *testing.T) {
	app, c, _, batch := atBank(t)
	app.ExpectForbiddenBelow(access.Billing, c, testapp.Acts{
		"the file": func(op *usecase.Op) error {
			_, err := payments.RequestFile(op, batch.ID)
			return err
		},
		"cancelling": func(op *usecase.Op) error { return payments.CancelBatch(op, batch.ID) },
	})

	// These two open their own transactions.
	below := []access.Actor{
		testapp.AsVisitor(),
		testapp.AsReader(c),
		testapp.AsHolder(c),
		testapp.AsStaff(access.Support, c),
	}
	for _, actor := range below {
		_, err := payments.RequestDebits(t.Context(), app.App, actor, batch.CollectOn)
		expect.Refused(t, "requesting debits as "+string(actor.Kind), err, fault.KindForbidden)
		_, err = payments.TakeResult(t.Context(), app.App, actor, table.Bytes("result", nil))
		expect.Refused(t, "taking a result as "+string(actor.Kind), err, fault.KindForbidden)
	}
}

func TestOnlyStaffDecideOnAWayOfPaying(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Debit))
	mandate := app.RegisterAccount(c)
	forSlips := testapp.MustCall(app, testapp.AsHolder(c), slips(c, payments.SlipChoice{Reason: "事情"}))

	app.ExpectForbiddenBelow(access.Support, c, testapp.Acts{
		"confirming a mandate": func(op *usecase.Op) error { return payments.ConfirmMandate(op, mandate, lang.Text{}) },
		"agreeing to slips":    func(op *usecase.Op) error { return payments.AgreeToSlips(op, forSlips, lang.Text{}) },
	})
}

func TestCreditIsSeenOnlyWithinItsAccountAndRefundedOnlyToItsHolder(t *testing.T) {
	app, c := inCredit(t)
	read := func(op *usecase.Op) error {
		_, _, err := payments.Refundable(op, c.CustomerID)
		return err
	}

	expect.Refused(t, "a visitor", app.Preview(testapp.AsVisitor(), read), fault.KindNotFound)
	expect.Refused(t, "another customer", app.Preview(testapp.AsAnotherCustomer(c), read), fault.KindNotFound)
	expect.Allowed(t, "a read-only member", app.Preview(testapp.AsReader(c), read))
	expect.Allowed(t, "support", app.Preview(testapp.AsStaff(access.Support, c), read))

	refund := testapp.ErrorOf(askForRefund)
	expect.Refused(t, "a refund to a visitor", app.Preview(testapp.AsVisitor(), refund), fault.KindNotFound)
	expect.Refused(t, "a refund to a read-only member", app.Preview(testapp.AsReader(c), refund), fault.KindForbidden)
}

func TestAStatementIsSeenOnlyWithinItsAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectHiddenFromOthers(c, testapp.Acts{
		"the statement": func(op *usecase.Op) error {
			_, err := payments.StatementOf(op, c.CustomerID)
			return err
		},
	})
}

func TestOnlyBillingStaffSeeMoneyThatWaitsForThem(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectForbiddenBelow(access.Billing, c, testapp.Acts{
		"open items": testapp.ErrorOf(payments.ListOpenItems),
		"a payout's preview": func(op *usecase.Op) error {
			_, err := payments.PreviewPayout(op, 1, payments.Done)
			return err
		},
		"recording a download": func(op *usecase.Op) error {
			return payments.AuditBatchDownload(op, 1)
		},
	})
}
