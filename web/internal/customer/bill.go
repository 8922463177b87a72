package customer

import (
	"mypage/internal/money/invoicing"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func bill(c *page.Context, inv *invoicing.Invoice) error {
	detail, err := invoicing.DetailOf(c.Op, inv)
	if err != nil {
		return err
	}
	return c.Render(view.Bill(view.BillData{Detail: detail}))
}
