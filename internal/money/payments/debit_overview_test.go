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

func TestTheSuggestedDebitDayIsABankDayAtLeastFiveDaysOn(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	suggested := func() payments.BatchSuggestion {
		return testapp.MustCall(app, access.Operator(), payments.SuggestBatch)
	}

	app.SetDay("2027-03-04")
	expect.Date(t, "from a Thursday", suggested().CollectOn, "2027-03-09")
	app.SetDay("2027-03-08")
	expect.Date(t, "from a Monday", suggested().CollectOn, "2027-03-15")
	expect.Date(t, "the earliest due date", suggested().EarliestDue, "2027-03-31")

	app.RequestDebits("2027-03-25")
	expect.Date(t, "once no bill waits", suggested().EarliestDue, "")
	app.ExpectOnlyRole("the suggestion", access.Billing, c, testapp.ErrorOf(payments.SuggestBatch))
}

func TestARequestAwaitsItsResultUntilItIsCancelled(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	cancelled := app.RequestDebits("2027-03-25")
	app.Do(0, func(op *usecase.Op) error { return payments.CancelBatch(op, cancelled.ID) })
	app.RequestDebits("2027-03-26")

	batches := testapp.MustCall(app, access.Operator(), payments.RecentBatches)

	expect.Equal(t, "the newer awaits", batches[0].AwaitsResult(), true)
	expect.Equal(t, "the cancelled one awaits", batches[1].AwaitsResult(), false)
	app.ExpectOnlyRole("the list", access.Billing, c, testapp.ErrorOf(payments.RecentBatches))
}
