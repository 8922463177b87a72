package customer

import (
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func reliefPage(c *page.Context) error {
	own, err := contracts.OfAccount(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	claims, err := relief.OwnClaims(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	disasters, err := relief.Recent(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.Relief(view.ReliefData{
		Claims:    claims,
		Disasters: disasters,
		Contracts: own,
		Today:     c.Op.Today,
	}))
}
