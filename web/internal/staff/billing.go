package staff

import (
	"mypage/billing"
	"mypage/internal/money/invoicing"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

// monthOf is the month that the address names, or else the last one, which is the next to be billed or closed.
func monthOf(c *page.Context) billing.Month { return c.QueryMonth("month", c.Op.Today.Month()-1) }

func billingHome(c *page.Context) error {
	overview, err := invoicing.OverviewOf(c.Op, monthOf(c))
	if err != nil {
		return err
	}
	return c.Render(view.Billing(view.BillingData{MonthOverview: overview}))
}
