package public

import (
	"mypage/internal/supply/documents"
	view "mypage/views/public"
	"mypage/web/internal/page"
)

func legalIndex(c *page.Context) error {
	var data view.LegalIndexData
	for _, kind := range documents.Kinds(c.Op.Catalog) {
		current, err := documents.InForce(c.Op, kind, c.Op.Today)
		if err != nil {
			return err
		}
		data.InForce = append(data.InForce, current)
	}
	return c.Render(view.LegalIndex(data))
}
