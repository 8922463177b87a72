package application

import (
	"mypage/billing"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/web/internal/form"
)

// use narrows the plans to those worth showing.
type use string

const (
	home      use = "home"
	shop      use = "shop"
	power     use = "power"
	high      use = "high"
	extraHigh use = "extra_high"
)

func useOf(plan *billing.Plan) use {
	switch {
	case plan.Class != billing.Low:
		return use(plan.Class)
	case plan.Unit == billing.Amperes:
		return home
	case plan.Unit == billing.KVA:
		return shop
	}
	return power
}

type useForm struct {
	Switching   bool            `form:"switching" validate:"required"`
	Use         use             `form:"use" validate:"required"`
	MonthlyKWh  int64           `form:"kwh" validate:"omitempty,min=1,max=50000000"`
	Channel     billing.Channel `form:"channel" validate:"required"`
	Salesperson string          `form:"salesperson" validate:"omitempty,max=60"`
	ReceivedOn  billing.Date    `form:"received"`
}

func (a *Application) useStep() (*form.Step, error) {
	in := useForm{Use: a.use, Channel: a.Channel}
	return &form.Step{
		Name:    "use",
		Title:   lang.T("電気の使い方"),
		Answers: &in,
		Fields: []*form.Field{
			form.One(&in.Switching, lang.T("お申込みの種類"),
				form.Is(true, lang.T("いまの住所で、電力会社を切り替える")),
				form.Is(false, lang.T("引越し先・新しい場所で使い始める")),
			).Unanswered().When(!a.Moving),
			form.One(&in.Use, lang.T("ご使用場所の種類"),
				form.Is(home, lang.T("ご家庭（60 Aまで）")),
				form.Is(shop, lang.T("大きなお宅・オール電化・お店（kVA契約）")),
				form.Is(power, lang.T("低圧の動力（kW契約）")),
				form.Is(high, lang.T("高圧")),
				form.Is(extraHigh, lang.T("特別高圧")),
			),
			form.Int(&in.MonthlyKWh, lang.T("1か月の使用量の目安")).
				In(lang.Same("kWh")).
				Hint(lang.T("料金の試算に使います。2人暮らしで260 kWhほどです。")),
			a.channelField(&in.Channel).Hint(lang.T("電話や訪問がきっかけの低圧のご契約は、クーリング・オフができます。")),
			form.Text(&in.Salesperson, lang.T("電話や訪問をした担当者の名前")),
			form.Date(&in.ReceivedOn, lang.T("お客さまが書面を受け取った日")).When(a.byStaff()),
		},
		Check: func() error {
			a.Switching = in.Switching
			a.use = in.Use
			a.monthlyKWh = in.MonthlyKWh
			a.Channel = in.Channel
			a.Salesperson = in.Salesperson
			a.ReceivedOn = in.ReceivedOn
			return nil
		},
	}, nil
}

func (a *Application) channelField(to *billing.Channel) *form.Field {
	if a.byStaff() {
		channels := []billing.Channel{billing.ChannelPaper, billing.ChannelTelephone, billing.ChannelDoor}
		return form.One(to, lang.T("受付の経路"), form.Each(channels, display.Channel)...)
	}
	return form.One(to, lang.T("勧誘を受けてのお申込みですか"),
		form.Is(billing.ChannelWeb, lang.T("いいえ、自分で見つけました")),
		form.Is(billing.ChannelTelephone, lang.T("電話で勧められました")),
		form.Is(billing.ChannelDoor, lang.T("訪問で勧められました")),
	)
}
