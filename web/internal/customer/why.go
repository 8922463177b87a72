package customer

import (
	"mypage/internal/money/invoicing"
	"mypage/internal/usage"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func why(c *page.Context, inv *invoicing.Invoice) error {
	explained, err := usage.WhyOf(c.Op, inv)
	if err != nil {
		return err
	}
	return c.Render(view.Why(view.WhyData{Bill: invoicing.Summarise(inv.Bill, c.Op.Today), Why: explained}))
}
