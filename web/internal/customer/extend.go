package customer

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type extensionForm struct {
	On billing.Date `form:"on" validate:"required"`
}

func extend(c *page.Context, contract *contracts.Contract) error {
	var in extensionForm
	var attested bool
	day := form.Step{
		Answers: &in,
		Fields:  []*form.Field{form.Date(&in.On, lang.T("change form|新しい終了日"))},
		Check:   func() error { return changes.CheckExtension(c.Op, contract, in.On) },
	}
	journey := form.Journey{
		Title:  lang.T("change form|臨時電力の延長"),
		Back:   view.ContractLink(contract),
		Steps:  []form.Builder{form.Fixed(day), fields.Attestation(&attested)},
		Button: lang.T("延長を申し込む"),
	}
	return ask(c, journey, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestExtension(op, contract.ID, in.On, attested)
	})
}
