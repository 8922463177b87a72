package customer

import (
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/application"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func addSite(c *page.Context) error {
	journey := application.New(c).Journey(lang.T("別の場所のお申込み"), form.Received)
	journey.Lead = lang.F("%s 様の名義で申し込みます。", c.Customer.Name)
	journey.Back = view.ContractsLink
	return journey.Run(c)
}
