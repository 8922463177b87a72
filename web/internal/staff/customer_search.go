package staff

import (
	"mypage/internal/customer/customers"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func searchCustomers(c *page.Context) error {
	query := c.Query("q")
	found, more, err := customers.Search(c.Op, query)
	if err != nil {
		return err
	}
	return c.Render(view.CustomerSearch(view.CustomerSearchData{
		Query: query,
		Found: customers.Listings(found),
		More:  more,
	}))
}
