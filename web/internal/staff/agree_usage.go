package staff

import (
	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/operation/imports"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type agreedUsageForm struct {
	From    billing.Date    `form:"from" validate:"required"`
	To      billing.Date    `form:"to" validate:"required"`
	KWh     decimal.Decimal `form:"kwh" validate:"required"`
	Replace bool            `form:"replace"`
	Reason  string          `form:"reason" validate:"required,max=500"`
}

func (in *agreedUsageForm) agreement() imports.Agreement {
	return imports.Agreement{
		Span:    billing.Span{From: in.From, To: in.To},
		Total:   imports.AgreedTotal(in.KWh),
		Replace: in.Replace,
		Reason:  in.Reason,
	}
}

// agreeUsage starts with the days that the address names, as a link from a gap in the readings does.
func agreeUsage(c *page.Context, contract *contracts.Contract) error {
	in := agreedUsageForm{From: c.QueryDate("from", 0), To: c.QueryDate("to", 0)}
	var halfHours int
	return accountJourney{
		Title:   lang.T("協定値の登録"),
		Lead:    lang.T("届かなかった検針値は、0ではありません。お客さまと決めた使用量を登録します。請求書にもそう表示されます。"),
		Answers: &in,
		Fields: []*form.Field{
			form.Date(&in.From, lang.T("最初の日")),
			form.Date(&in.To, lang.T("最後の日")),
			form.Decimal(&in.KWh, lang.T("欠測分の合計")).In(lang.Same("kWh")),
			form.Tick(&in.Replace, lang.T("届いている値も置き換える（合計は期間全体の分）")),
			askReason(&in.Reason),
		},
		Act: func(op *usecase.Op) (err error) {
			halfHours, err = imports.Agree(op, contract.ID, in.agreement())
			return err
		},
		Review: func() (ui.Node, error) {
			return ui.P(lang.F("%sコマに、均等に割り付けます。", display.Int(halfHours))), nil
		},
	}.Run(c)
}
