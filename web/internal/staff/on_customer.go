package staff

import (
	"mypage/internal/customer/customers"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// onCustomer has a handler act on the customer that the address names, and records the look.
func onCustomer(h page.Handler) page.Handler {
	return func(c *page.Context) error {
		customer, err := customers.OpenAsStaff(c.Op, c.ID("customer"))
		if err != nil {
			return err
		}
		c.Customer = customer
		c.Op = c.Op.ForCustomer(customer.ID)
		return h(c)
	}
}

// onContract is onCustomer for one of that customer's contracts.
func onContract(h func(*page.Context, *contracts.Contract) error) page.Handler {
	return onCustomer(func(c *page.Context) error {
		contract, err := contracts.Own(c.Op, c.ID("id"))
		if err != nil {
			return err
		}
		return h(c, contract)
	})
}

func customerLink(c *page.Context) ui.Link {
	return ui.To(view.CustomerPath(c.Customer.ID), lang.Same(c.Customer.Name))
}
