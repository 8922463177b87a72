package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func cancelDebits(c *page.Context) error {
	return form.Direct{
		Step:   form.Step{Title: lang.T("依頼の取消")},
		Lead:   lang.T("金融機関に渡していない依頼だけ、取り消してください。渡したあとでは、二重に引き落とされます。"),
		Back:   view.DebitsLink,
		Button: lang.T("依頼を取り消す"),
		Danger: true,
		Act: returningTo(view.DebitsLink, func(op *usecase.Op) error {
			return payments.CancelBatch(op, c.ID("id"))
		}),
	}.Run(c)
}
