package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type assignForm struct {
	UserID int64 `form:"assignee" validate:"required"`
}

func assign(c *page.Context) error {
	assignees, err := requests.Assignees(c.Op)
	if err != nil {
		return err
	}
	options := []form.Option[int64]{form.Is(int64(0), lang.T("担当なし"))}
	for _, assignee := range assignees {
		options = append(options, form.Is(assignee.UserID, lang.Same(assignee.Name)))
	}
	in := assignForm{UserID: c.Op.Actor.UserID}
	d := form.Direct{
		Step: form.Step{
			Title:   lang.T("担当の割り当て"),
			Answers: &in,
			Fields:  []*form.Field{form.One(&in.UserID, lang.T("担当"), options...)},
		},
		Button: lang.T("割り当てる"),
	}
	return anyRequest.Act(c, d, lang.Text{}, func(op *usecase.Op, r *requests.Request) error {
		return r.Assign(op, in.UserID)
	})
}
