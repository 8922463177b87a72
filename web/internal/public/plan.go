package public

import (
	"mypage/internal/app/fault"
	view "mypage/views/public"
	"mypage/web/internal/page"
)

func plan(c *page.Context) error {
	p := c.Op.Catalog.Plan(c.Param("id"))
	if p == nil {
		return fault.NotFound()
	}
	today := c.Op.Today
	data := view.PlanData{Plan: p, Fees: c.Op.Catalog.FeesOn(p.Class, today)}
	for i := range p.Versions {
		version := &p.Versions[i]
		if version == p.VersionOn(today) || version.From > today {
			data.Versions = append(data.Versions, version)
		}
	}
	return c.Render(view.Plan(data))
}
