package staff

import (
	"mypage/internal/supply/documents"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func publications(c *page.Context) error {
	texts, err := documents.TextStandings(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.Publications(view.PublicationsData{Texts: texts}))
}
