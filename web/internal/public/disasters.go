package public

import (
	"slices"

	"mypage/internal/procedure/relief"
	view "mypage/views/public"
	"mypage/web/internal/page"
)

func disasters(c *page.Context) error {
	recent, err := relief.Recent(c.Op)
	if err != nil {
		return err
	}
	open := slices.DeleteFunc(recent, func(d *relief.Disaster) bool { return !d.Open(c.Op.Today) })
	return c.Render(view.Disasters(view.DisastersData{Open: open}))
}
