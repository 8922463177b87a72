package customer

import (
	"cmp"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/ui"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type contactForm struct {
	Phone      string    `form:"phone" validate:"omitempty,phone"`
	PostalCode string    `form:"postal_code" validate:"required,postal_code"`
	Lang       lang.Lang `form:"lang" validate:"required"`
}

func editDetails(c *page.Context) error {
	in := contactForm{Phone: c.Customer.Phone, PostalCode: c.Customer.PostalCode, Lang: c.Customer.Lang}
	address := c.Customer.Address
	addressStep := func() (*form.Step, error) { return fields.Address(c.Op, in.PostalCode, &address) }
	return form.Journey{
		Title:  lang.T("お客さま情報の変更"),
		Lead:   lang.T("電気を使う場所が変わるときは、「ご契約」からお引越しの手続きをしてください。"),
		Back:   view.AccountLink,
		Steps:  []form.Builder{contactStep(c, &in), addressStep},
		Button: lang.T("変更する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			to := c.Customer
			to.Phone = in.Phone
			to.PostalCode = in.PostalCode
			to.Address = address
			to.Lang = in.Lang
			return form.To(view.AccountLink.Href, lang.T("お客さま情報を変更しました。")), customers.Edit(op, to)
		},
	}.Run(c)
}

func contactStep(c *page.Context, in *contactForm) form.Builder {
	// The form has no names, but a program written for an earlier one may send them.
	sent := customers.Names{
		Name:           cmp.Or(c.Posted("name"), c.Customer.Name),
		Kana:           cmp.Or(c.Posted("kana"), c.Customer.Kana),
		Representative: cmp.Or(c.Posted("representative"), c.Customer.Representative),
	}
	return form.Fixed(form.Step{
		Intro:   ui.P(ui.A(view.HolderLink.Href, lang.T("お名前や代表者が変わるときは、名義変更・承継へ"))),
		Answers: in,
		Fields: []*form.Field{
			form.Phone(&in.Phone),
			form.PostalCode(&in.PostalCode),
			form.One(&in.Lang, lang.T("メールの言語"), form.Each(lang.All(), display.Language)...),
		},
		Check: func() error { return customers.CheckNamesKept(c.Customer, sent) },
	})
}
