package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAStatementRunsItsBalanceBackAndOffersARefundOfCredit(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	statement := func() payments.Statement {
		s, err := payments.StatementOf(app.Op().As(testapp.AsReader(c)), c.CustomerID)
		testapp.Must(t, err)
		return s
	}
	expect.Equal(t, "a refund while in debt", statement().CanBeRefunded, false)

	app.Pay(bill, bill.Total+700)

	expect.Equal(t, "a refund while in credit", statement().CanBeRefunded, true)

	app.AskForRefund(c)

	var balances []int64
	for _, entry := range statement().Entries {
		balances = append(balances, entry.BalanceAfter)
	}
	expect.List(t, "after the refund, the payment and the bill", balances, 0, -700, bill.Total)
	expect.Equal(t, "refunded", statement().Refunds[0].Yen, 700)
	expect.Equal(t, "a second refund", statement().CanBeRefunded, false)
}
