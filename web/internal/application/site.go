package application

import (
	"mypage/billing"
	"mypage/lang"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
)

type siteForm struct {
	PostalCode      string       `form:"postal_code" validate:"required,postal_code"`
	SupplyPoint     string       `form:"supply_point" validate:"required,supply_point"`
	PresentRetailer string       `form:"present_retailer" validate:"required,max=100"`
	PresentNumber   string       `form:"present_number" validate:"required,max=40"`
	SiteName        string       `form:"site_name" validate:"omitempty,max=60"`
	StartOn         billing.Date `form:"start" validate:"required"`
	EndOn           billing.Date `form:"end" validate:"required"`
}

func (a *Application) siteStep() (*form.Step, error) {
	var in siteForm
	return &form.Step{
		Name:    "site",
		Title:   lang.T("ご使用場所と開始日"),
		Answers: &in,
		Fields: []*form.Field{
			form.PostalCode(&in.PostalCode),
			form.SupplyPoint(&in.SupplyPoint).
				Hint(lang.T("検針票にある22桁の番号です。お引越しで分からないときは、当社が調べます。")).
				OptionalIf(!a.Switching),
			form.Text(&in.PresentRetailer, lang.T("application form|いまの電力会社")).OrOmitted().When(a.Switching),
			form.Text(&in.PresentNumber, lang.T("application form|いまの電力会社でのお客さま番号")).
				Hint(lang.T("検針票や請求書にあります。いまの契約の終了は、当社が手続きします。")).
				OrOmitted().
				When(a.Switching),
			form.Text(&in.SiteName, lang.T("場所の呼び名")).When(a.forCustomer() || a.use != home),
			form.Date(&in.StartOn, lang.T("application form|開始の希望日")),
			form.Date(&in.EndOn, lang.T("application form|終了日")).When(a.plan().Temporary),
		},
		Check: func() error {
			a.PostalCode = in.PostalCode
			a.SupplyPoint = in.SupplyPoint
			a.PresentRetailer = in.PresentRetailer
			a.PresentNumber = in.PresentNumber
			a.SiteName = in.SiteName
			a.StartOn = in.StartOn
			a.EndOn = in.EndOn
			return a.checkSite()
		},
	}, nil
}

func (a *Application) checkSite() error {
	if err := a.CheckArea(); err != nil {
		return err
	}
	if err := a.CheckSite(a.c.Op); err != nil {
		return err
	}
	_, err := a.Supply(a.c.Op)
	return err
}

func (a *Application) addressStep() (*form.Step, error) {
	step, err := fields.Address(a.c.Op, a.PostalCode, &a.Address)
	if err != nil {
		return nil, err
	}
	keepAddress := step.Check
	step.Check = func() error {
		if err := keepAddress(); err != nil {
			return err
		}
		return a.CheckArea()
	}
	return step, nil
}
