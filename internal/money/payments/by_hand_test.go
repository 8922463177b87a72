package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAPaymentTypedInSaysWhereItWent(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.RequestDebits("2027-03-25")
	typed := func(reference string) payments.Placement {
		return testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (payments.Placement, error) {
			return payments.RecordByHand(op, payments.Incoming{Amount: 100, PaidOn: op.Today, Reference: reference})
		})
	}

	stray, named := typed(""), typed(bill.Number)

	expect.Equal(t, "one that names nobody", stray, payments.Placement{})
	expect.Equal(t, "matched", named.Matched, true)
	expect.Equal(t, "the customer", named.CustomerName, app.CustomerOf(c).Name)
	expect.Equal(t, "warned of the debit", named.Warning.Applies(), true)
}

func TestMatchingIsRefusedUntilADebitAtTheBankIsAcknowledged(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	stray := app.Receive(payments.Incoming{Amount: 100, PaidOn: app.Today()})
	match := payments.HandMatch{PaymentID: stray.ID, Number: bill.Number}
	matching := func(op *usecase.Op) error { return payments.MatchByHand(op, match) }
	app.ExpectOnlyRole("with no debit at the bank", access.Billing, c, matching)
	app.RequestDebits("2027-03-25")

	expect.Invalid(t, "unacknowledged", app.Try(0, matching), "at_bank")

	match.EvenIfAtBank = true
	expect.Allowed(t, "acknowledged", app.Try(0, matching))
	expect.Equal(t, "outstanding", app.Now(bill).Outstanding, bill.Total-100)
}
