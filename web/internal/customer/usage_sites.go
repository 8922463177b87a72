package customer

import (
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func usageSites(c *page.Context) error {
	own, err := contracts.OfAccount(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	if len(own) == 1 {
		return c.Redirect(view.At(own[0], "/usage"))
	}
	overview, err := usage.OverviewOf(c.Op, own)
	if err != nil {
		return err
	}
	return c.Render(view.UsageSites(view.UsageSitesData{Overview: overview, Today: c.Op.Today}))
}
