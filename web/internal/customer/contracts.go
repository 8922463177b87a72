package customer

import (
	"slices"

	"mypage/internal/supply/contracts"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func contractList(c *page.Context) error {
	own, err := contracts.OfAccount(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	if len(own) == 1 {
		return c.Redirect(view.ContractLink(own[0]).Href)
	}
	running, ended := contracts.SplitEnded(own, c.Op.Today)
	return c.Render(view.Contracts(view.ContractsData{
		Contracts: slices.Concat(running, ended),
		Today:     c.Op.Today,
		ReadOnly:  c.Op.Actor.ReadOnly,
	}))
}
