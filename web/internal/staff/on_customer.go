package staff

import (
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// onCustomer has a handler act on the customer that the address names, and records the look.
func onCustomer(h page.Handler) page.Handler {
	return func(c *page.Context) (err error) {
		if c.Customer, err = c.Op.Q.Customer(c.Op, c.ID("customer")); err != nil {
			return err
		}
		c.Op = c.Op.ForCustomer(c.Customer.ID)
		if err := c.RecordView(c.Op.Actor, c.Customer.ID); err != nil {
			return err
		}
		return h(c)
	}
}

func onContract(h func(*page.Context, *contracts.Contract) error) page.Handler {
	return onCustomer(func(c *page.Context) error {
		contract, err := contracts.Own(c.Op, c.ID("id"))
		if err != nil {
			return err
		}
		return h(c, contract)
	})
}

func customerPath(id int64) string { return view.CustomerPath(id) }

func customerLink(c *page.Context) ui.Link {
	return ui.To(view.CustomerPath(c.Customer.ID), lang.Same(c.Customer.Name))
}

func contractPath(contract *contracts.Contract, page string) string {
	return view.ContractPath(contract.CustomerID, contract.ID, page)
}
