package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type confirmReadingsForm struct {
	Month  billing.Month `form:"month" validate:"required"`
	Reason string        `form:"reason" validate:"required,max=500"`
}

func confirmReadings(c *page.Context, contract *contracts.Contract) error {
	in := confirmReadingsForm{Month: monthOf(c)}
	var confirmed []invoicing.Overload
	return accountJourney{
		Title:   lang.T("検針値の確認"),
		Lead:    lang.T("送配電事業者に確かめて、正しいとわかった値だけを確認してください。次の請求の実行で、この値のまま請求します。"),
		Answers: &in,
		Fields:  []*form.Field{form.Month(&in.Month, lang.T("料金月")), askReason(&in.Reason)},
		Act: func(op *usecase.Op) (err error) {
			confirmed, err = invoicing.ConfirmOverloads(op, contract.ID, in.Month, in.Reason)
			return err
		},
		Review: func() (ui.Node, error) { return view.Overloads(confirmed), nil },
	}.Run(c)
}
