package customer

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func declineRenewal(c *page.Context, contract *contracts.Contract) error {
	const atEndOfTerm billing.Date = 0 // the use case works the day out
	journey := form.Journey{
		Title:  lang.T("次の更新をしない"),
		Back:   view.ContractLink(contract),
		Review: func() (ui.Node, error) { return view.FreeWayOut(contract, c.Op.Today), nil },
		Button: lang.T("更新せずに終了する"),
		Danger: true,
	}
	return ask(c, journey, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestEnd(op, contract.ID, atEndOfTerm, contracts.EndNotRenewed)
	})
}
