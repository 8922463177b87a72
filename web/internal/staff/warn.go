package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type warningForm struct {
	Ground billing.Ground `form:"ground" validate:"required"`
	Words  string         `form:"words" validate:"required,max=4000"`
}

func warn(c *page.Context, contract *contracts.Contract) error {
	grounds, err := changes.WarningGrounds(c.Op, contract)
	if err != nil {
		return err
	}
	conduct := func(ground billing.Ground) lang.Text { return display.Evasion(billing.Evasion(ground)) }
	in := warningForm{Ground: billing.GroundMisuse}
	return accountJourney{
		Title:   lang.T("使い方の警告"),
		Lead:    lang.Same(contract.Label()),
		Answers: &in,
		Fields: []*form.Field{
			form.One(&in.Ground, lang.T("事由"), form.Each(grounds, conduct)...).OrOmitted(),
			form.Prose(&in.Words, lang.T("お客さまへの文面")),
		},
		Act: func(op *usecase.Op) error { return changes.Warn(op, contract.ID, in.Ground, in.Words) },
	}.Run(c)
}
