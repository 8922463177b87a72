package customer

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/letters"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// confirmReceipt shows a sale's document in full, and asks whether the customer has it.
func confirmReceipt(c *page.Context, contract *contracts.Contract) error {
	delivery, err := coolingoff.AwaitsReceipt(c.Op, contract)
	if err != nil {
		return err
	}
	if delivery.ID == 0 {
		return c.Redirect(at(contract, ""))
	}
	enclosed, err := letters.Letter{Delivery: delivery}.Enclosures(c.Op)
	if err != nil {
		return err
	}
	var shown ui.Nodes
	for _, d := range enclosed {
		if d.Title.Equal(documents.ContractTitle) {
			shown = append(shown, parts.Document(d))
		}
	}
	received := lang.T("この契約書面を受け取り、保存しました")
	if delivery.ByPost {
		received = lang.T("この契約書面を、郵便で受け取りました")
	}
	var confirmed bool
	return form.Direct{
		Back:   backTo(contract),
		Lead:   lang.F("確認すると、今日からクーリング・オフの%d日間が始まります。", billing.CoolingOffDays),
		Button: lang.T("受け取りを確認する"),
		Step: form.Step{
			Title:  lang.T("契約書面の受け取り"),
			Intro:  ui.Nodes{ui.Actions(ui.Print()), shown},
			Fields: []*form.Field{form.Tick("received", received, &confirmed)},
		},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To("~/", lang.T("受け取りを記録しました。")), coolingoff.ConfirmReceipt(op, contract.ID)
		},
	}.Run(c)
}
