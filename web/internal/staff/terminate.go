package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type terminationForm struct {
	Ground       billing.Ground `form:"ground" validate:"required"`
	On           billing.Date   `form:"on" validate:"required"`
	GridDeadline billing.Date   `form:"deadline"`
	Reason       string         `form:"reason" validate:"required,max=500"`
}

func terminate(c *page.Context, contract *contracts.Contract) error {
	grounds, err := changes.Grounds(c.Op, contract)
	if err != nil {
		return err
	}
	in := terminationForm{On: c.Op.Today + 1}
	// An end that is ahead comes with a request, and one that is past changes bills.
	var imposed *requests.Request
	var bills rebillingPreview
	return accountJourney{
		Title:   lang.T("termination page|当社からの解約"),
		Lead:    lang.Same(contract.Label()),
		Answers: &in,
		Fields:  in.fields(grounds),
		Act: func(op *usecase.Op) error {
			rebilled, err := changes.Terminate(op, contract.ID, in.termination())
			if err != nil {
				return err
			}
			if imposed, err = changes.ImposedEndOf(op, contract); err != nil {
				return err
			}
			return bills.look(op, rebilled)
		},
		Review:  func() (ui.Node, error) { return ui.Nodes{view.ToBeTold(imposed), bills.drawn()}, nil },
		Outcome: bills.outcome,
		Danger:  true,
	}.Run(c)
}

func (in *terminationForm) fields(grounds []billing.Ground) []*form.Field {
	return []*form.Field{
		form.One(&in.Ground, lang.T("事由"), form.Each(grounds, display.Ground)...),
		form.Date(&in.On, lang.T("application form|終了日")).Hint(
			lang.T("供給しない最初の日です。更新しないときは、期間の満了で終わります。通知を郵送する方には、前日までに発送しないと失効します。"),
		),
		form.Date(&in.GridDeadline, lang.T("送配電事業者が定めた期日")).Hint(lang.T("供給停止が事由のときだけ。")),
		askReason(&in.Reason),
	}
}

func (in *terminationForm) termination() changes.Termination {
	return changes.Termination{Ground: in.Ground, On: in.On, Reason: in.Reason, GridDeadline: in.GridDeadline}
}
