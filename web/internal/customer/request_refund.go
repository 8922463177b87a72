package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/banks"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func requestRefund(c *page.Context) error {
	var to contracts.BankAccount
	journey := form.Journey{
		Title:  lang.T("返金の受け取り"),
		Back:   view.StatementLink,
		Steps:  []form.Builder{bankStep(c, &to, banks.ToPay)},
		Button: lang.T("この口座への返金を申し込む"),
	}
	return ask(c, journey, func(op *usecase.Op) (*requests.Request, error) { return payments.RequestRefund(op, to) })
}
