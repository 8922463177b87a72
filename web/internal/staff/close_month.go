package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/operation/accounting"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func closeMonth(c *page.Context) error {
	month := monthOf(c)
	report, err := monthEndReport(c, month)
	if err != nil {
		return err
	}
	back := view.MonthEndLink(month)
	return form.Direct{
		Step: form.Step{
			Title: lang.F("%sを締める", display.Month(month)),
			Intro: view.BalanceMovements(report),
		},
		Lead: lang.F(
			"この月と、それより前の月をすべて締めます。元には戻せません。あとから届いた入金や請求は、%sに記帳します。",
			display.Date(month.Last()+1),
		),
		Back:   back,
		Button: lang.T("締める"),
		Danger: true,
		Act: returningTo(back, func(op *usecase.Op) error {
			_, err := accounting.Close(op, month)
			return err
		}),
	}.Run(c)
}
