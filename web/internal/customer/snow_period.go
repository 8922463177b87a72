package customer

import (
	"time"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type snowForm struct {
	First time.Month `form:"first" validate:"required"`
}

func snowPeriod(c *page.Context, contract *contracts.Contract) error {
	in := snowForm{First: billing.Snow{MinimumFrom: contract.On(c.Op.Today).SnowFrom}.First()}
	periods := form.Each(billing.SnowStarts(), display.SnowPeriod)
	journey := form.Journey{
		Title: lang.T("最低使用期間"),
		Lead:  lang.T("この3か月は、使わなくても高いほうの基本料金がかかります。"),
		Back:  view.ContractLink(contract),
		Steps: []form.Builder{form.Fixed(form.Step{
			Answers: &in,
			Fields:  []*form.Field{form.One(&in.First, lang.T("change form|期間"), periods...)},
		})},
		Button: lang.T("この期間にする"),
	}
	return ask(c, journey, func(op *usecase.Op) (*requests.Request, error) {
		return changes.SetSnowPeriod(op, contract.ID, in.First)
	})
}
