package customer

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type endForm struct {
	On billing.Date `form:"on" validate:"required"`
}

func endDayField(on *billing.Date) *form.Field {
	return form.Date(on, lang.T("電気を止める日")).Hint(lang.T("この日の前日までの料金をいただきます。例：2027-04-01"))
}

func endContract(c *page.Context, contract *contracts.Contract) error {
	var in endForm
	journey := form.Journey{
		Title:  lang.T("change form|ご契約の終了"),
		Lead:   documents.Cancelling(contract.PlanOn(c.Op.Today)),
		Back:   view.ContractLink(contract),
		Steps:  []form.Builder{form.Fixed(form.Step{Answers: &in, Fields: []*form.Field{endDayField(&in.On)}})},
		Review: func() (ui.Node, error) { return view.FreeWayOut(contract, c.Op.Today), nil },
		Button: lang.T("契約を終了する"),
		Danger: true,
	}
	return ask(c, journey, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestEnd(op, contract.ID, in.On, contracts.EndRequested)
	})
}
