package customer

import (
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func forecast(c *page.Context, contract *contracts.Contract) error {
	outlook, err := usage.OutlookOf(c.Op, contract)
	if err != nil {
		return err
	}
	frame, err := reportFrame(c, contract)
	if err != nil {
		return err
	}
	return c.Render(view.Forecast(view.ForecastData{
		ReportFrame:  frame,
		Outlook:      outlook,
		CanSetBudget: contract.ChangeableBy(c.Op),
	}))
}
