package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func askForRefund(op *usecase.Op) (*requests.Request, error) {
	return payments.RequestRefund(op, testapp.SampleAccount())
}

func TestCreditIsRefundedOnce(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	expect.Refused(t, "with no credit", app.Act(testapp.AsHolder(c), testapp.ErrorOf(askForRefund)),
		fault.KindConflict, "nothing to refund")
	app.Pay(bill, bill.Total+300)
	app.Pay(bill, 400)
	expect.Refused(t, "by a read-only member",
		app.Act(testapp.AsReader(c), testapp.ErrorOf(askForRefund)), fault.KindForbidden)

	r := testapp.MustCall(app, testapp.AsHolder(c), askForRefund)

	expect.Contains(t, "the request", app.FactsOf(r), "¥700", "****321")
	expect.Equal(t, "balance", app.Balance(c), 0)
	expect.Refused(t, "again", app.Act(testapp.AsHolder(c), testapp.ErrorOf(askForRefund)), fault.KindConflict)

	refund := app.Payouts(c)[0]
	account := func(op *usecase.Op) (contracts.BankAccount, error) { return payments.RefundAccount(op, refund) }
	expect.Equal(t, "where it goes", testapp.MustCall(app, clerk(1, c), account), testapp.SampleAccount())
	app.ExpectOnlyRole("reading the account", access.Billing, c, testapp.ErrorOf(account))
	send := func(op *usecase.Op) error { return payments.MovePayout(op, refund.ID, payments.Done) }
	app.ExpectOnlyRole("sending", access.Billing, c, send)
	app.Do(0, send)
	expect.Contains(t, "the notice", app.InboxOf(c), "We have sent ¥700")
	expect.Refused(t, "sending it again", app.Try(0, send), fault.KindConflict, "Done on 3 Mar 2027")
	decline := func(op *usecase.Op) error { return payments.MovePayout(op, refund.ID, payments.Declined) }
	expect.Refused(t, "declining it afterwards", app.Try(0, decline), fault.KindConflict)
}

func TestALargeRefundNeedsTwoPeople(t *testing.T) {
	for asker, sender := range map[string]int64{"the customer": 3, "staff": 2} {
		t.Run(asker, func(t *testing.T) {
			app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
			app.Settings.Policy.SecondApproverAbove = 1000
			app.Pay(bill, bill.Total+1001)
			move := func(by int64, to string) error {
				return app.Act(clerk(by, c), func(op *usecase.Op) error {
					return payments.MovePayout(op, app.Payouts(c)[0].ID, to)
				})
			}
			if asker == "staff" {
				testapp.MustCall(app, clerk(1, c), askForRefund)
				expect.Refused(t, "approving one's own", move(1, payments.Owed),
					fault.KindConflict, "second staff member")
			} else {
				app.AskForRefund(c)
			}

			expect.Refused(t, "sending it unapproved", move(3, payments.Done),
				fault.KindConflict, "Waiting for approval")
			expect.Allowed(t, "approving", move(2, payments.Owed))
			expect.Refused(t, "approving again", move(3, payments.Owed), fault.KindConflict, "About to be paid")
			if sender != 2 {
				expect.Refused(t, "sent by its only approver", move(2, payments.Done),
					fault.KindConflict, "second staff member")
			}
			expect.Allowed(t, "sending", move(sender, payments.Done))
		})
	}
}

func TestADeclinedRefundIsCreditAgain(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.Pay(february, february.Total+700)
	refund := app.AskForRefund(c)
	march := app.BillOnTime(c, "2027-03").Bill
	app.RequestDebits("2027-04-26")

	app.Do(0, func(op *usecase.Op) error { return payments.MovePayout(op, refund.ID, payments.Declined) })

	expect.Equal(t, "it pays what is open", app.Now(march).Outstanding, march.Total-700)
	expect.Equal(t, "on record", payments.PayoutState(app.Payouts(c)[0]).EN, "Declined")
	expect.Equal(t, "tasks to stop the debit", app.TasksSaying("stop the debit"), 1)
}

func TestARefundWithNoAccountWaitsForOne(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total+700)
	app.Do(0, func(op *usecase.Op) error { return payments.OweRefund(op, c.CustomerID, 500) })
	send := func(op *usecase.Op) error { return payments.MovePayout(op, 1, payments.Done) }
	expect.Equal(t, "state", payments.PayoutState(app.Payouts(c)[0]).EN, "Waiting for an account")
	expect.Refused(t, "sending", app.Try(0, send), fault.KindConflict, "not yet given an account")

	r := testapp.MustCall(app, testapp.AsHolder(c), askForRefund)

	expect.Contains(t, "it goes with the rest of the credit", app.FactsOf(r), "¥700")
	expect.Allowed(t, "sending", app.Try(0, send))
}

func TestCreditLeftWhenTheLastContractEndsIsARefundToMake(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.End = "2027-03-10"
	app, c, bill := testapp.FirstBill(t, site)
	app.Pay(bill, bill.Total+50_000)
	left := func() []payments.LeftCredit { return testapp.MustCall(app, access.Operator(), payments.LeftCredits) }
	app.ExpectOnlyRole("the list", access.Billing, c, testapp.ErrorOf(payments.LeftCredits))
	customer := app.CustomerOf(c)
	want := payments.LeftCredit{CustomerID: c.CustomerID, Number: customer.Number, Name: customer.Name, Yen: 50_000}

	app.GoTo("2027-03-09")
	expect.List(t, "while it runs", left())
	app.GoTo("2027-03-10")
	expect.List(t, "once it has ended", left(), want)
	expect.Equal(t, "asked for an account before the final bill", app.Notices(c, "Where shall we send"), 0)

	want.Yen, want.Final = 50_000-app.BillOnTime(c, "2027-03").Total, true
	app.GoTo("2027-04-04")
	app.GoTo("2027-04-05")
	expect.List(t, "after the final bill", left(), want)
	expect.Equal(t, "asked for an account", app.Notices(c, "Where shall we send"), 1)

	app.AddSite(testapp.Site{HeldWith: c, Start: "2027-05-01"})
	expect.List(t, "with another contract to use it", left())
}
