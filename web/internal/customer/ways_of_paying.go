package customer

import (
	"mypage/billing"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func waysOfPaying(c *page.Context, contract *contracts.Contract) error {
	arrangement, err := payments.ArrangementOf(c.Op, contract)
	if err != nil {
		return err
	}
	return c.Render(view.WaysOfPaying(view.WaysOfPayingData{
		Contract:    contract,
		Arrangement: arrangement,
		CanChange:   contract.ChangeableBy(c.Op),
	}))
}

// costOfPaying works out a change of the way of paying, with the paper statement left as it is.
func costOfPaying(c *page.Context, contract *contracts.Contract, payment billing.Payment) (payments.Cost, error) {
	return payments.CostOf(c.Op, contract, payment, contract.On(c.Op.Today).Paper)
}
