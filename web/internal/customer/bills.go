package customer

import (
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func bills(c *page.Context) error {
	own, err := contracts.OfAccount(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	years, err := invoicing.BilledYears(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	year := c.Op.Today.Month().Year()
	if len(years) > 0 {
		year = c.QueryMonth("in", years[0]).Year()
	}
	listed, err := invoicing.OfYear(c.Op, c.Customer.ID, year)
	if err != nil {
		return err
	}
	return c.Render(view.Bills(view.BillsData{Year: year, Bills: listed, Years: years, Contracts: own}))
}
