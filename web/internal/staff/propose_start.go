package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type proposeStartForm struct {
	On     billing.Date `form:"start" validate:"required"`
	Reason string       `form:"reason" validate:"required,max=500"`
}

func proposeStart(c *page.Context) error {
	var in proposeStartForm
	d := form.Direct{
		Step: form.Step{
			Title:   lang.T("開始日の提案"),
			Answers: &in,
			Fields: []*form.Field{
				form.Date(&in.On, lang.T("供給開始日")),
				askReasonForCustomer(&in.Reason),
			},
		},
		Lead:   lang.T("その日の料金や約款が異なるときは、あらためて同意を求めます。"),
		Button: lang.T("申込者に知らせる"),
	}
	return anyRequest.Act(c, d, lang.T("申込者に知らせました。"), func(op *usecase.Op, r *requests.Request) error {
		return applications.ProposeStart(op, r, in.On, in.Reason)
	})
}
