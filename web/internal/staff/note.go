package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type noteForm struct {
	Words string `form:"words" validate:"required,max=4000"`
}

// askNote is the form for a note on either a request or a customer. It lacks its way back and its act.
func askNote(in *noteForm) form.Direct {
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("社内メモ"),
			Answers: in,
			Fields:  []*form.Field{form.Prose(&in.Words, lang.T("メモ"))},
		},
		Lead:   lang.T("お客さまには表示されません。"),
		Button: lang.T("staff request page|保存する"),
	}
}

func noteOnRequest(c *page.Context) error {
	var in noteForm
	return anyRequest.Act(c, askNote(&in), lang.Text{}, func(op *usecase.Op, r *requests.Request) error {
		return r.Note(op, lang.Same(in.Words))
	})
}

func noteOnCustomer(c *page.Context) error {
	var in noteForm
	d := askNote(&in)
	d.Back = customerLink(c)
	d.Act = returningTo(d.Back, func(op *usecase.Op) error { return customers.AddNote(op, in.Words) })
	return d.Run(c)
}
