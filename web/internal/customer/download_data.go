package customer

import (
	"io"

	"mypage/internal/operation/privacy"
	"mypage/web/internal/page"
)

func downloadData(c *page.Context) error {
	if err := c.Write(privacy.RecordExport); err != nil {
		return err
	}
	return c.Download("my-data.zip", page.ZIP, func(w io.Writer) error { return privacy.Export(c.Op, w) })
}
