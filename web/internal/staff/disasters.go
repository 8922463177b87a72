package staff

import (
	"mypage/internal/procedure/relief"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func disasterList(c *page.Context) error {
	register, err := relief.OpenRegister(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.Disasters(view.DisastersData{Register: register}))
}
