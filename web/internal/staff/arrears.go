package staff

import (
	"mypage/internal/money/payments"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func arrears(c *page.Context) error {
	upToDays := int(page.Number(c.Query("days")))
	list, err := payments.ListArrears(c.Op, upToDays)
	if err != nil {
		return err
	}
	return c.Render(view.Arrears(view.ArrearsData{ArrearsList: list}))
}
