package requestpages

import (
	"mypage/web/internal/page"
)

// File sends an attachment, always as a download.
func (p Pages) File(c *page.Context) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	file, err := r.File(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	return c.DownloadBytes(file.Name, file.ContentType, file.Content)
}
