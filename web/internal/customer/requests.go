package customer

import (
	"mypage/internal/customer/requests"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func requestList(c *page.Context) error {
	all, err := requests.ShownTo(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	return c.Render(view.Requests(view.RequestsData{Requests: all, ReadOnly: c.Op.Actor.ReadOnly}))
}
