package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

type (
	contractHandler func(*page.Context, *contracts.Contract) error
	contractLoader  func(op *usecase.Op, id int64) (*contracts.Contract, error)
	billHandler     func(*page.Context, *invoicing.Invoice) error
)

// onContract gives a handler the account's own contract that the address names.
func onContract(handle contractHandler) page.Handler { return loading(contracts.Own, handle) }

// toChange is onContract for one that must still be running.
func toChange(handle contractHandler) page.Handler { return loading(contracts.ToChange, handle) }

func loading(load contractLoader, handle contractHandler) page.Handler {
	return func(c *page.Context) error {
		contract, err := load(c.Op, c.ID("id"))
		if err != nil {
			return err
		}
		return handle(c, contract)
	}
}

// onBill gives a handler the account's own bill that the address names.
func onBill(handle billHandler) page.Handler {
	return func(c *page.Context) error {
		inv, err := invoicing.Own(c.Op, c.Param("number"))
		if err != nil {
			return err
		}
		return handle(c, inv)
	}
}

// reportFrame loads what surrounds each of a contract's reports.
func reportFrame(c *page.Context, contract *contracts.Contract) (view.ReportFrame, error) {
	sites, err := contracts.SitesOf(c.Op, contract.CustomerID)
	if err != nil {
		return view.ReportFrame{}, err
	}
	return view.ReportFrame{Contract: contract, Sites: sites, Today: c.Op.Today}, nil
}
