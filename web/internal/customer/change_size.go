package customer

import (
	"cmp"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/ui"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type sizeForm struct {
	fields.SizeForm
	On billing.Date `form:"on" validate:"required"`
}

func changeSize(c *page.Context, contract *contracts.Contract) error {
	var change changes.SizeChange
	journey := form.Journey{
		Title:  lang.T("change form|契約の大きさの変更"),
		Back:   view.ContractLink(contract),
		Steps:  []form.Builder{newSizeStep(c, contract, &change), fields.Attestation(&change.Attested)},
		Button: lang.T("変更を申し込む"),
	}
	return ask(c, journey, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestSize(op, contract.ID, change)
	})
}

// newSizeStep asks for the size and its day, and leaves them in change.
func newSizeStep(c *page.Context, contract *contracts.Contract, change *changes.SizeChange) form.Builder {
	today := c.Op.Today
	plan := contract.PlanOn(today)
	in := sizeForm{On: max(contract.StartOn, contract.Cycle().NextReadingDay(today))}
	in.Size = page.Number(c.Query("size"))
	if plan.SizeMethod() == billing.SizeChosen {
		in.Size = cmp.Or(in.Size, contract.On(today).Size)
	}
	otherPlans := ui.A(view.At(contract, "/plan"), lang.T("この範囲にない大きさは、プランとあわせて変更します"))
	return form.Fixed(form.Step{
		Intro:   view.PresentSize(contract, today),
		Outro:   ui.P(otherPlans),
		Shown:   string(plan.Unit),
		Answers: &in,
		Fields:  append(in.Fields(plan), form.Date(&in.On, lang.T("change form|変更する日"))),
		Check: func() error {
			*change = changes.SizeChange{SizeAsked: in.Asked(), Unit: plan.Unit, On: in.On}
			_, err := change.Check(c.Op, contract)
			return err
		},
	})
}
