package staff

import (
	"mypage/internal/usage"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func offHours(c *page.Context) error {
	sites, err := usage.OffHoursSites(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.OffHours(view.OffHoursData{Sites: sites}))
}
