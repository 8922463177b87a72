package public

import (
	"cmp"

	"mypage/billing"
	"mypage/internal/supply/prices"
	view "mypage/views/public"
	"mypage/web/internal/page"
)

func monthlyPrices(c *page.Context) error {
	class := cmp.Or(billing.Class(c.Query("class")), billing.Low)
	months, err := prices.PublishedLately(c.Op, class)
	if err != nil {
		return err
	}
	return c.Render(view.Prices(view.PricesData{Class: class, Months: months}))
}
