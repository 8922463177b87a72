package public

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/supply/prices"
	view "mypage/views/public"
	"mypage/web/internal/page"
)

func priceWorking(c *page.Context) error {
	month, err := billing.ParseMonth(c.Param("month"))
	if err != nil {
		return fault.NotFound()
	}
	published, err := prices.PublishedFor(c.Op, month)
	if err != nil {
		return err
	}
	return c.Render(view.PriceWorking(published))
}
