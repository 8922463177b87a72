package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func reissue(c *page.Context, contract *contracts.Contract) error {
	var in reasonOnlyForm
	return accountJourney{
		Title:   lang.T("契約書面の再交付"),
		Lead:    lang.Same(contract.Label()),
		Answers: &in,
		Fields:  []*form.Field{askReasonForCustomer(&in.Reason)},
		Act:     func(op *usecase.Op) error { return changes.Reissue(op, contract.ID, in.Reason) },
	}.Run(c)
}
