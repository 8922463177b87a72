package staff

import (
	"mypage/internal/app/access"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func more(c *page.Context) error {
	return c.Render(view.More(view.MoreData{
		HasBillingRole: c.Op.Actor.Has(access.Billing),
		HasAdminRole:   c.Op.Actor.Has(access.Admin),
	}))
}
