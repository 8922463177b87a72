package customer

import (
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func statement(c *page.Context) error {
	history, err := payments.StatementOf(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	owed, err := receivables.AccountOf(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	return c.Render(view.Statement(view.StatementData{Statement: history, Sentences: owed.Sentences()}))
}
