package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func cancelCharge(c *page.Context, contract *contracts.Contract) error {
	var in reasonOnlyForm
	var debits atBank
	return accountJourney{
		Title:   lang.T("個別の請求の取消"),
		Lead:    lang.T("請求済みなら、その請求を訂正します。"),
		Answers: &in,
		Fields:  []*form.Field{askReason(&in.Reason)},
		Act: func(op *usecase.Op) error {
			if err := invoicing.CancelCharge(op, contract.ID, c.ID("charge"), in.Reason); err != nil {
				return err
			}
			return debits.look(op, contract.CustomerID)
		},
		Review: func() (ui.Node, error) { return debits.warning(), nil },
	}.Run(c)
}
