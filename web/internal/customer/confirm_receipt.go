package customer

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type receiptForm struct {
	Received bool `form:"received" validate:"required"`
}

// confirmReceipt shows a sale's document in full, and asks whether the customer has it.
func confirmReceipt(c *page.Context, contract *contracts.Contract) error {
	sent, err := coolingoff.UnconfirmedOf(c.Op, contract)
	if err != nil {
		return err
	}
	if sent == nil {
		return c.Redirect(view.ContractLink(contract).Href)
	}
	received := lang.T("この契約書面を受け取り、保存しました")
	if sent.ByPost {
		received = lang.T("この契約書面を、郵便で受け取りました")
	}
	var in receiptForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("契約書面の受け取り"),
			Intro:   view.DocumentsToConfirm(sent.Documents),
			Answers: &in,
			Fields:  []*form.Field{form.Tick(&in.Received, received)},
		},
		Lead:   lang.F("確認すると、今日からクーリング・オフの%d日間が始まります。", billing.CoolingOffDays),
		Back:   view.ContractLink(contract),
		Button: lang.T("受け取りを確認する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To("~/", lang.T("受け取りを記録しました。")), coolingoff.ConfirmReceipt(op, contract.ID)
		},
	}.Run(c)
}
