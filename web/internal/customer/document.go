package customer

import (
	"mypage/internal/supply/documents"
	view "mypage/views/customer"
	"mypage/views/requestview"
	"mypage/web/internal/page"
)

func document(c *page.Context) error {
	shelved, err := documents.FromShelf(c.Op, c.Customer.ID, c.ID("id"))
	if err != nil {
		return err
	}
	return c.Render(requestview.Issued(requestview.IssuedData{
		Document: shelved.Document,
		IssuedAt: shelved.IssuedAt,
		Back:     view.DocumentsLink,
	}))
}
