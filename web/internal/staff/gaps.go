package staff

import (
	"mypage/internal/money/invoicing"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func gaps(c *page.Context) error {
	month := monthOf(c)
	c.AllowSlowTransfer()
	review, err := invoicing.ReviewReadings(c.Op, month)
	if err != nil {
		return err
	}
	return c.Render(view.Gaps(view.GapsData{Month: month, ReadingsReview: review}))
}
