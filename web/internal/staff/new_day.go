package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// newDayForm moves a contract's first or last day.
type newDayForm struct {
	On            billing.Date `form:"on" validate:"required"`
	Reason        string       `form:"reason" validate:"required,max=500"`
	WithNeighbour bool         `form:"neighbour"`
}

func (in *newDayForm) newDay() changes.NewDay {
	return changes.NewDay{On: in.On, Reason: in.Reason, WithNeighbour: in.WithNeighbour}
}

func moveStart(c *page.Context, contract *contracts.Contract) error {
	var in newDayForm
	var preview rebillingPreview
	return accountJourney{
		Title: lang.T("開始日の変更"),
		Lead: lang.F("%sは、%sに開始です。お客さまには、新しい契約書面をお届けします。",
			contract.Label(), display.Date(contract.StartOn)),
		Answers: &in,
		Fields: []*form.Field{
			form.Date(&in.On, lang.T("新しい開始日")),
			askReasonForCustomer(&in.Reason),
			askEndsPrevious(&in.WithNeighbour).When(changes.MayEndPreviousOccupant(c.Op.Actor)),
		},
		Act: func(op *usecase.Op) error {
			rebilled, err := changes.MoveStart(op, contract.ID, in.newDay())
			if err != nil {
				return err
			}
			return preview.look(op, rebilled)
		},
		Review:  preview.review,
		Outcome: preview.outcome,
	}.Run(c)
}

func askEndsPrevious(to *bool) *form.Field {
	return form.Tick(to, lang.T("前の方の契約を、この日に終了する")).
		Hint(lang.T("入居の連絡が遅れたときに。双方の請求を、発行・訂正します。"))
}

func recordEnd(c *page.Context, contract *contracts.Contract) error {
	var in newDayForm
	var preview rebillingPreview
	return accountJourney{
		Title: lang.T("終了日の登録・訂正"),
		Lead: lang.F("%sの、遅れて連絡のあった終了を登録します。請求は、その前日までの分に改めます。",
			contract.Label()),
		Answers: &in,
		Fields: []*form.Field{
			form.Date(&in.On, lang.T("application form|終了日")).
				Hint(lang.T("供給しなかった最初の日。今日までの日付です。")),
			askReasonForCustomer(&in.Reason),
			form.Tick(&in.WithNeighbour, lang.T("次の方の契約を、この日から始める")),
		},
		Act: func(op *usecase.Op) error {
			rebilled, err := changes.RecordEnd(op, contract.ID, in.newDay())
			if err != nil {
				return err
			}
			return preview.look(op, rebilled)
		},
		Review:  preview.review,
		Outcome: preview.outcome,
	}.Run(c)
}
