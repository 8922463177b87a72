package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func cancelBeforeSupply(c *page.Context, contract *contracts.Contract) error {
	journey := form.Journey{
		Title:  lang.T("change form|供給開始前の取消"),
		Back:   view.ContractLink(contract),
		Button: lang.T("契約を取り消す"),
		Danger: true,
	}
	if contract.CoolingOff().Allows(c.Op.Today) {
		journey.Lead = lang.T("クーリング・オフとして受け付けますので、費用はかかりません。")
	}
	return ask(c, journey, func(op *usecase.Op) (*requests.Request, error) { return decisions.Cancel(op, contract.ID) })
}
