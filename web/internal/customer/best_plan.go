package customer

import (
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func bestPlan(c *page.Context, contract *contracts.Contract) error {
	advice, err := usage.AdviceFor(c.Op, contract)
	if err != nil {
		return err
	}
	frame, err := reportFrame(c, contract)
	if err != nil {
		return err
	}
	return c.Render(view.BestPlan(view.BestPlanData{ReportFrame: frame, Advice: advice}))
}
