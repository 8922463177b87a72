package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func inbox(c *page.Context) error {
	shown, err := notices.InboxOf(c.Op, c.Customer.ID, page.Number(c.Query("before")))
	if err != nil {
		return err
	}
	if shown.NewlyReadBy(c.Op.Actor) {
		// The page stays readable when nothing can be written, as on a full disk.
		if err := c.Write(func(op *usecase.Op) error { return notices.MarkRead(op, shown) }); err != nil {
			c.App.Log.Warn("notices not marked as read", "error", err)
		}
	}
	return c.Render(view.Inbox(view.InboxData{Inbox: shown, ReadOnly: c.Op.Actor.ReadOnly}))
}
