package customer

import (
	"mypage/internal/supply/documents"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func documentList(c *page.Context) error {
	shelf, err := documents.ShelfOf(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	return c.Render(view.Documents(view.DocumentsData{Documents: shelf, ReadOnly: c.Op.Actor.ReadOnly}))
}
