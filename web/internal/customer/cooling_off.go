package customer

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/requestview"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type coolingOffForm struct {
	Postmark billing.Date `form:"postmark"`
	Restore  bool         `form:"restore"`
}

func coolOff(c *page.Context, contract *contracts.Contract) error {
	right := contract.CoolingOff()
	// A notice that is sent all the same is for the use case to answer.
	if !right.Applies() && !c.Posting() {
		return c.Render(view.NoCoolingOff(contract))
	}
	terms := documents.CoolingOffRight(c.Op, contract.PlanOn(contract.StartOn))
	var in coolingOffForm
	return form.Direct{
		Step: form.Step{
			Title:   view.CoolingOffTitle,
			Intro:   requestview.Document(documents.Document{Sections: []documents.Section{terms}}),
			Answers: &in,
			Fields: []*form.Field{
				form.Date(&in.Postmark, lang.T("郵送の場合の消印")).When(c.Op.Actor.Kind == access.Staff),
				form.Tick(&in.Restore, lang.T("工事の原状回復（無償）を希望する")),
			},
		},
		Lead:   view.TimeToCoolOff(right, c.Op.Today),
		Back:   view.ContractLink(contract),
		Button: lang.T("クーリング・オフする"),
		Danger: true,
		Act: func(op *usecase.Op) (form.Done, error) {
			notice := coolingoff.Notice{Postmark: in.Postmark, Restore: in.Restore}
			return form.Received(coolingoff.Send(op, contract.ID, notice))
		},
	}.Run(c)
}
