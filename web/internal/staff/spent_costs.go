package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/applications"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type spentCostsForm struct {
	Yen  int64  `form:"yen" validate:"required,yen"`
	Note string `form:"note" validate:"required,max=200"`
}

func billSpentCosts(c *page.Context) error {
	r, err := anyRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	var in spentCostsForm
	step := form.Step{
		Answers: &in,
		Fields: []*form.Field{
			form.Yen(&in.Yen, lang.T("金額（税込）")),
			form.Text(&in.Note, lang.T("請求書に載せる説明")),
		},
	}
	back := requestLink(r)
	var review ui.Node
	return form.Journey{
		Title:  lang.T("送配電事業者の費用の請求"),
		Lead:   lang.F("%s 様が取り下げるまでに、送配電事業者が使った費用です。", r.Name),
		Back:   back,
		Steps:  []form.Builder{form.Fixed(step)},
		Review: func() (ui.Node, error) { return review, nil },
		Button: lang.T("請求書を発行する"),
		Act: returningTo(back, func(op *usecase.Op) error {
			withdrawn, err := anyRequest.Load(c, op)
			if err != nil {
				return err
			}
			bill, err := applications.BillSpentCosts(op, withdrawn, in.Yen, in.Note)
			if err != nil {
				return err
			}
			review = ui.If(bill.ID != 0, view.InvoicedAtOnce(bill.Total, bill.DueOn))
			return nil
		}),
	}.Run(c)
}
