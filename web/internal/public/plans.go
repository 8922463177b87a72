package public

import (
	"slices"

	"mypage/billing"
	view "mypage/views/public"
	"mypage/web/internal/page"
)

func plans(c *page.Context) error {
	data := view.PlansData{Class: billing.Class(c.Query("class"))}
	if !slices.Contains(billing.Classes(), data.Class) {
		data.Class = billing.Low
	}
	for _, p := range c.Op.Catalog.Plans() {
		if p.Class == data.Class {
			data.Plans = append(data.Plans, p)
		}
	}
	return c.Render(view.Plans(data))
}
