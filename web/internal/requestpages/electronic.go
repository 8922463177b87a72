package requestpages

import (
	"mypage/internal/procedure/applications"
	"mypage/lang"
	"mypage/views/requestview"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type electronicForm struct {
	Able   bool `form:"able" validate:"required"`
	Agreed bool `form:"agreed" validate:"required"`
}

// AgreeToMail takes the separate consent to having a sale's document electronically.
func (p Pages) AgreeToMail(c *page.Context) error {
	var in electronicForm
	d := form.Direct{
		Step: form.Step{
			Title:   lang.T("契約書面の電子交付"),
			Intro:   requestview.ElectronicTerms(),
			Answers: &in,
			Fields: []*form.Field{
				form.Tick(&in.Able, lang.T("自分の端末で、書面を表示して保存できます")),
				form.Tick(&in.Agreed, lang.T("紙に代えて、電子交付とすることに同意します")),
			},
		},
		Lead:   lang.T("同意されなければ、契約書面は紙でお届けします。どちらでも、料金は変わりません。"),
		Button: lang.T("電子交付にする"),
	}
	return p.Act(c, d, lang.T("電子交付への同意を、記録しました。"), applications.AgreeToMail)
}
