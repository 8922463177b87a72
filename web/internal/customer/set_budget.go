package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type budgetForm struct {
	Yen int64 `form:"budget" validate:"omitempty,yen"`
}

func setBudget(c *page.Context, contract *contracts.Contract) error {
	budget, err := usage.BudgetOf(c.Op, contract)
	if err != nil {
		return err
	}
	in := budgetForm{Yen: budget}
	back := view.ForecastLink(contract)
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("予算の設定"),
			Answers: &in,
			Fields: []*form.Field{
				form.Yen(&in.Yen, lang.T("1か月の予算")).Hint(lang.T("空欄にすると、お知らせを止めます。")),
			},
		},
		Back:   back,
		Button: lang.T("設定する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(back.Href, lang.T("予算を設定しました。")), usage.SetBudget(op, contract.ID, in.Yen)
		},
	}.Run(c)
}
