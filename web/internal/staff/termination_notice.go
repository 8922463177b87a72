package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/web/internal/page"
)

func giveNotice(c *page.Context, contract *contracts.Contract) error {
	var preview requestPreview
	return accountJourney{
		Title: lang.T("解約の予告"),
		Lead: lang.F("%sの解約を予告します。解約できるのは、発送から%d日が過ぎたあとです。",
			contract.Label(), billing.TerminationNoticeDays),
		Act: func(op *usecase.Op) (err error) {
			preview.made, err = changes.GiveTerminationNotice(op, contract.ID)
			return err
		},
		Review:  preview.review,
		Outcome: preview.outcome,
	}.Run(c)
}
