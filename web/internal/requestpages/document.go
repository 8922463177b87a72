package requestpages

import (
	"mypage/internal/supply/documents"
	"mypage/views/requestview"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// Document shows one of the request's documents.
func (p Pages) Document(c *page.Context) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	stored, err := r.Document(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	document, err := documents.Read(stored)
	if err != nil {
		return err
	}
	return c.Render(requestview.Issued(requestview.IssuedData{
		Document: document,
		IssuedAt: stored.CreatedAt.Time(),
		Back:     ui.To(p.At(c), r.Label()),
	}))
}
