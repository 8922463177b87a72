package staff

import (
	"mypage/internal/procedure/relief"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func disaster(c *page.Context) error {
	overview, err := relief.OverviewForStaff(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	return c.Render(view.Disaster(view.DisasterData{StaffOverview: overview}))
}
