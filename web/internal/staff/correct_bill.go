package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func correctBill(c *page.Context) error {
	number := c.Param("number")
	var in reasonOnlyForm
	var preview correctionsPreview
	return accountJourney{
		Title:   lang.T("staff form|請求の訂正"),
		Lead:    lang.F("%s を、最新の検針値と単価で計算し直します。理由はお客さまに伝わります。", number),
		Answers: &in,
		Fields:  []*form.Field{askReason(&in.Reason)},
		Act: func(op *usecase.Op) error {
			made, err := invoicing.CorrectByNumber(op, number, lang.Same(in.Reason))
			if err != nil {
				return err
			}
			return preview.look(op, []invoicing.Correction{made})
		},
		Review: preview.review,
	}.Run(c)
}
