package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type attachForm struct {
	File form.Upload `form:"file" validate:"required"`
}

func attach(c *page.Context) error {
	r, err := ownRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	wanted := evidenceFor(r)
	var in attachForm
	d := form.Direct{
		Step:   form.Step{Title: wanted.errand, Answers: &in, Fields: []*form.Field{wanted.field(&in.File)}},
		Button: lang.T("添付する"),
	}
	return ownRequest.Act(c, d, lang.T("添付しました。"), func(op *usecase.Op, r *requests.Request) error {
		return keepEvidence(op, r, in.File)
	})
}
