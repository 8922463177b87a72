package staff

import (
	"mypage/internal/money/invoicing"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func unbilled(c *page.Context) error {
	c.AllowSlowTransfer()
	list, err := invoicing.ListUnbilled(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.Unbilled(view.UnbilledData{UnbilledList: list, LastMonth: c.Op.Today.Month() - 1}))
}
