package application

import (
	"mypage/internal/customer/customers"
	"mypage/lang"
	"mypage/web/internal/form"
)

type applicantForm struct {
	Company        bool   `form:"company" validate:"required"`
	Name           string `form:"name" validate:"required,max=100"`
	Kana           string `form:"kana" validate:"required,kana"`
	Representative string `form:"representative" validate:"omitempty,max=100"`
	Email          string `form:"email" validate:"required,email"`
	Phone          string `form:"phone" validate:"required,phone"`
	PostAddress    string `form:"post_address" validate:"omitempty,max=200"`
	PostPostalCode string `form:"post_postal_code" validate:"omitempty,postal_code"`
}

func (a *Application) applicantStep() (*form.Step, error) {
	if a.forCustomer() {
		return nil, nil
	}
	var in applicantForm
	return &form.Step{
		Name:    "applicant",
		Title:   lang.T("application form|ご契約者"),
		Answers: &in,
		Fields: []*form.Field{
			form.One(&in.Company, lang.T("個人・法人"), form.Is(false, lang.T("個人")), form.Is(true, lang.T("法人"))),
			form.Text(&in.Name, lang.T("お名前・法人名")).Completes("name"),
			form.Kana(&in.Kana),
			form.Text(&in.Representative, lang.T("代表者名（法人のみ）")),
			form.Email(&in.Email).OptionalIf(a.byStaff()),
			form.Phone(&in.Phone),
			form.Text(&in.PostAddress, lang.T("引越しまでの住所")).
				Hint(lang.T("開始日までの郵便は、こちらにお送りします。")).
				When(!a.Switching),
			form.PostalCode(&in.PostPostalCode).Labelled(lang.T("その郵便番号")).When(!a.Switching),
		},
		Check: func() error {
			a.Customer.Company = in.Company
			a.Customer.Name = in.Name
			a.Customer.Kana = in.Kana
			a.Customer.Representative = in.Representative
			a.Customer.Email = in.Email
			a.Customer.Phone = in.Phone
			a.PostUntilStart = customers.Address{PostalCode: in.PostPostalCode, Line: in.PostAddress}
			return a.CheckRepresentative()
		},
	}, nil
}
