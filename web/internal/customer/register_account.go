package customer

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/banks"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/ui"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func registerAccount(c *page.Context, contract *contracts.Contract) error {
	cost, err := costOfPaying(c, contract, billing.Debit)
	if err != nil {
		return err
	}
	var from contracts.BankAccount
	return form.Journey{
		Title:  lang.T("口座振替の登録"),
		Lead:   lang.T("口座振替依頼書の確認がすむまでは、いまのお支払い方法のままです。"),
		Back:   view.PaymentLink(contract),
		Steps:  []form.Builder{bankStep(c, &from, banks.ToDebit)},
		Review: func() (ui.Node, error) { return ui.Nodes{fields.BankFound(c.Op, from), view.Cost(cost)}, nil },
		Button: lang.T("この口座を登録する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.Received(payments.RegisterAccount(op, contract.ID, from))
		},
	}.Run(c)
}

// bankStep asks for a bank account, and leaves it in found.
func bankStep(c *page.Context, found *contracts.BankAccount, use banks.Use) form.Builder {
	var in fields.BankForm
	return form.Fixed(form.Step{
		Answers: &in,
		Fields:  in.Fields(),
		Check: func() (err error) {
			*found, err = in.Account(c.Op, use)
			return err
		},
	})
}
