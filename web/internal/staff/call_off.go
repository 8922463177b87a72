package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func callOff(c *page.Context, contract *contracts.Contract) error {
	var in reasonOnlyForm
	var preview requestPreview
	return accountJourney{
		Title:   lang.T("当社からの取消"),
		Lead:    lang.T("当社の都合による取消です。お客さまのお申出なら、代理で「供給開始前に取り消す」を選んでください。"),
		Answers: &in,
		Fields:  []*form.Field{askReasonForCustomer(&in.Reason)},
		Act: func(op *usecase.Op) (err error) {
			preview.made, err = changes.CallOff(op, contract.ID, in.Reason)
			return err
		},
		Review:  preview.review,
		Outcome: preview.outcome,
		Danger:  true,
	}.Run(c)
}
