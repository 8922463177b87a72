package public

import (
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/views/requestview"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type coolingOffForm struct {
	Name    string `form:"name" validate:"required,max=100"`
	Address string `form:"address" validate:"required,max=200"`
	Email   string `form:"email" validate:"omitempty,email"`
	Phone   string `form:"phone" validate:"omitempty,phone"`
	Details string `form:"details" validate:"omitempty,max=4000"`
	Restore bool   `form:"restore"`
}

func coolOff(c *page.Context) error {
	right := documents.Document{Sections: []documents.Section{documents.CoolingOffRight(c.Op, nil)}}
	var in coolingOffForm
	var flooding bool
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("クーリング・オフ"),
			Intro:   requestview.Document(right),
			Answers: &in,
			Fields: []*form.Field{
				form.Text(&in.Name, lang.T("ご契約者のお名前")).Completes("name"),
				form.Text(&in.Address, lang.T("ご使用場所の住所")),
				form.Email(&in.Email).Hint(lang.T("お申込みのときのアドレスなら、すぐに手続きがすみます。")),
				form.Phone(&in.Phone),
				form.Prose(&in.Details, lang.T("contact form|補足")),
				form.Tick(&in.Restore, lang.T("工事の原状回復（無償）を希望する")),
			},
			// A notice is never refused. Too many from one sender only stop the mail.
			Check: func() error {
				flooding = limitMail(c, "cooling off", in.Email) != nil
				return nil
			},
		},
		Lead:   lang.T("理由もログインも要りません。送った時点で効力が生じ、受付の控えをすぐにお出しします。"),
		Button: lang.T("クーリング・オフを通知する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			return receipt(c)(coolingoff.SendPublic(op, coolingoff.Letter{
				Name:     in.Name,
				Address:  in.Address,
				Email:    in.Email,
				Phone:    in.Phone,
				Details:  in.Details,
				Restore:  in.Restore,
				Unmailed: flooding,
			}))
		},
	}.Run(c)
}
