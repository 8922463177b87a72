package customer

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type inspectionsForm struct {
	Days   []billing.Date `form:"days"`
	Reason string         `form:"reason" validate:"omitempty,max=4000"`
}

func inspections(c *page.Context, contract *contracts.Contract) error {
	open, err := changes.OpenInspectionsOf(c.Op, contract)
	if err != nil {
		return err
	}
	in := inspectionsForm{Days: open.Days}
	journey := form.Journey{
		Title: lang.T("定期検査日のお届け"),
		Lead:  lang.F("%s以降の検査日を、すべて入力してください。", display.Date(open.From)),
		Back:  view.ContractLink(contract),
		Steps: []form.Builder{form.Fixed(form.Step{
			Answers: &in,
			Fields: []*form.Field{
				form.Dates(&in.Days, lang.T("定期検査日")),
				form.Prose(&in.Reason, lang.T("それより早い日を希望する理由")),
			},
		})},
		Review: func() (ui.Node, error) {
			discouraged := changes.InspectionsDiscouraged(contract.PlanOn(c.Op.Today), in.Days)
			return ui.If(discouraged, view.AvoidPeakMonths()), nil
		},
		Button: lang.T("届け出る"),
	}
	return ask(c, journey, func(op *usecase.Op) (*requests.Request, error) {
		return changes.NotifyInspections(op, contract.ID, in.Days, in.Reason)
	})
}
