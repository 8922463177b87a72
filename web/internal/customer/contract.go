package customer

import (
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func contractPage(c *page.Context, contract *contracts.Contract) error {
	sites, err := contracts.SitesOf(c.Op, contract.CustomerID)
	if err != nil {
		return err
	}
	underWay, err := requests.UnderWayOn(c.Op, contract.CustomerID, contract.ID)
	if err != nil {
		return err
	}
	return c.Render(view.Contract(view.ContractData{
		Contract: contract,
		Sites:    sites,
		UnderWay: underWay,
		Offered:  changes.OfferedOn(contract, c.Op.Today),
		History:  contract.HistoryLines(),
		Today:    c.Op.Today,
		ReadOnly: c.Op.Actor.ReadOnly,
	}))
}
