package customer

import (
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func demand(c *page.Context, contract *contracts.Contract) error {
	business, err := usage.BusinessOf(c.Op, contract)
	if err != nil {
		return err
	}
	offHours, err := usage.OffHoursOf(c.Op, contract)
	if err != nil {
		return err
	}
	frame, err := reportFrame(c, contract)
	if err != nil {
		return err
	}
	return c.Render(view.Demand(view.DemandData{ReportFrame: frame, Business: business, OffHours: offHours}))
}
