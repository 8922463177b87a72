package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type oneOffForm struct {
	Kind      billing.LineKind  `form:"kind" validate:"required"`
	Yen       int64             `form:"yen" validate:"required,min=-9999999999,max=9999999999"`
	Note      string            `form:"note" validate:"required,max=200"`
	AppliedOn billing.Date      `form:"on" validate:"required"`
	Evasion   billing.Evasion   `form:"evasion"`
	Works     billing.WorksCase `form:"works"`
}

func raiseCharge(c *page.Context, contract *contracts.Contract) error {
	evasions, err := invoicing.PenalisedEvasions(c.Op, contract)
	if err != nil {
		return err
	}
	in := oneOffForm{AppliedOn: c.Op.Today}
	review := ui.P(lang.T("次の月の請求に載ります。"))
	return accountJourney{
		Title:   lang.T("個別の請求"),
		Lead:    lang.Same(contract.Label()),
		Answers: &in,
		Fields:  in.fields(evasions),
		Act: func(op *usecase.Op) error {
			bill, err := invoicing.Raise(op, contract.ID, in.oneOff())
			if err != nil {
				return err
			}
			if bill.ID != 0 {
				review = view.InvoicedAtOnce(bill.Total, bill.DueOn)
			}
			return nil
		},
		Review: func() (ui.Node, error) { return review, nil },
	}.Run(c)
}

func (in *oneOffForm) fields(evasions []billing.Evasion) []*form.Field {
	return []*form.Field{
		form.One(&in.Kind, lang.T("種類"), form.Each(invoicing.OneOffKinds(), display.LineKind)...),
		form.Yen(&in.Yen, lang.T("staff form|金額（税込）")).
			Hint(lang.T("違約金は、免れた額を入力します。3倍で請求されます。")),
		form.Text(&in.Note, lang.T("請求書に載せる説明")),
		form.Date(&in.AppliedOn, lang.T("工事の申込日・減少の日")),
		form.One(&in.Evasion, lang.T("違約金の事由"), form.Each(evasions, display.Evasion)...),
		form.One(&in.Works, lang.T("災害で免除されうる工事"),
			form.Is(billing.WorksCase(""), lang.T("該当しない")),
			form.Is(billing.WorksSameSize, lang.T("同じ大きさまでの再契約")),
			form.Is(billing.WorksTemporary, lang.T("復旧のための臨時電力")),
			form.Is(billing.WorksRelocation, lang.T("引込線・計量器の最初の移設")),
		),
	}
}

func (in *oneOffForm) oneOff() invoicing.OneOff {
	return invoicing.OneOff{
		Kind:      in.Kind,
		Yen:       in.Yen,
		Note:      in.Note,
		Works:     in.Works,
		AppliedOn: in.AppliedOn,
		Evasion:   in.Evasion,
	}
}
