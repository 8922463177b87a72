package staff

import (
	"mypage/internal/money/payments"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func moneyHome(c *page.Context) error {
	items, err := payments.ListOpenItems(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.Money(view.MoneyData{OpenItems: items}))
}
