package staff

import (
	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/prices"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type pricesForm struct {
	Month     billing.Month   `form:"month" validate:"required"`
	Crude     decimal.Decimal `form:"crude" validate:"required"`
	LNG       decimal.Decimal `form:"lng" validate:"required"`
	Coal      decimal.Decimal `form:"coal" validate:"required"`
	Surcharge decimal.Decimal `form:"surcharge" validate:"required"`
	Subsidies []subsidyForm   `validate:"dive"`
}

type subsidyForm struct {
	Class billing.Class
	Price decimal.Decimal `form:"subsidy"`
}

func enterPrices(c *page.Context) error {
	surcharge, err := prices.LatestSurcharge(c.Op)
	if err != nil {
		return err
	}
	in := pricesForm{Month: monthOf(c), Surcharge: surcharge}
	for _, class := range billing.Classes() {
		in.Subsidies = append(in.Subsidies, subsidyForm{Class: class})
	}
	var working *billing.Adjustment
	return form.Journey{
		Title:  lang.T("単価の計算"),
		Back:   view.BillingLink(in.Month),
		Steps:  []form.Builder{form.Fixed(form.Step{Answers: &in, Fields: in.fields()})},
		Review: func() (ui.Node, error) { return view.PriceWorking(working), nil },
		Button: lang.T("この単価を承認する"),
		Act: func(op *usecase.Op) (done form.Done, err error) {
			working, err = prices.Approve(op, in.entry())
			if err != nil {
				return form.Done{}, err
			}
			return form.To(view.BillingLink(in.Month).Href, lang.T("単価を登録しました。")), nil
		},
	}.Run(c)
}

func (in *pricesForm) fields() []*form.Field {
	perKWh, perTonne := lang.T("円/kWh"), lang.T("円/t")
	fields := []*form.Field{
		form.Month(&in.Month, lang.T("prices page|料金月")).Hint(lang.T("燃料価格は、その5〜3か月前の平均です。")),
		form.Decimal(&in.Crude, lang.T("原油")).In(lang.T("円/kl")),
		form.Decimal(&in.LNG, lang.Same("LNG")).In(perTonne),
		form.Decimal(&in.Coal, lang.T("石炭")).In(perTonne),
		form.Decimal(&in.Surcharge, lang.T("再エネ賦課金")).In(perKWh),
	}
	for i := range in.Subsidies {
		subsidy := &in.Subsidies[i]
		label := lang.F("国の支援（%s）", display.Class(subsidy.Class))
		fields = append(fields, form.Decimal(&subsidy.Price, label).Named("subsidy_"+string(subsidy.Class)).In(perKWh))
	}
	return fields
}

func (in *pricesForm) entry() prices.Entry {
	subsidies := map[billing.Class]*decimal.Decimal{}
	for _, subsidy := range in.Subsidies {
		subsidies[subsidy.Class] = &subsidy.Price
	}
	return prices.Entry{
		Month:     in.Month,
		Fuel:      billing.FuelPrices{Crude: in.Crude, LNG: in.LNG, Coal: in.Coal},
		Surcharge: in.Surcharge,
		Subsidy:   subsidies,
	}
}
