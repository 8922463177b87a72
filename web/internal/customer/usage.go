package customer

import (
	"slices"

	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func exploreUsage(c *page.Context, contract *contracts.Contract) error {
	on, err := dayAskedFor(c, contract)
	if err != nil {
		return err
	}
	report, err := usage.Explore(c.Op, contract, lengthAskedFor(c), on)
	if err != nil {
		return err
	}
	billed, err := usage.BilledPeriodOf(c.Op, contract, report)
	if err != nil {
		return err
	}
	frame, err := reportFrame(c, contract)
	if err != nil {
		return err
	}
	return c.Render(view.Usage(view.UsageData{
		ReportFrame: frame,
		Report:      report,
		On:          on,
		Calendar:    c.Op.Calendar,
		Billed:      billed,
	}))
}

func dayAskedFor(c *page.Context, contract *contracts.Contract) (billing.Date, error) {
	on := c.QueryDate("on", 0)
	if on.IsZero() {
		return usage.LatestDay(c.Op, contract)
	}
	return on, nil
}

func lengthAskedFor(c *page.Context) usage.View {
	length := usage.View(c.Query("view"))
	if !slices.Contains(usage.Views(), length) {
		return usage.Period
	}
	return length
}
