package customer

import (
	"mypage/internal/app/access"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func account(c *page.Context) error {
	roster, err := auth.RosterOf(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	acts, err := customers.RecentActs(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	return c.Render(view.Account(view.AccountData{
		Customer:   customers.ParticularsOf(c.Customer),
		Roster:     roster,
		Others:     c.Session.AccountsBeside(c.Customer.ID),
		RecentActs: acts,
		ReadOnly:   c.Op.Actor.ReadOnly,
		ForHolder:  c.Session.SpeaksForHolder(),
		ByStaff:    c.Op.Actor.Kind == access.Staff,
	}))
}
