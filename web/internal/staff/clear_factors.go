package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/store/db"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type clearFactorsForm struct {
	CheckedBy string `form:"how" validate:"required,max=300"`
}

func clearCustomerFactors(c *page.Context) error {
	user, err := auth.MemberForStaff(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	return clearFactors(c, user, customerLink(c))
}

func clearStaffFactors(c *page.Context) error {
	user, err := auth.StaffMember(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	return clearFactors(c, user, view.StaffListLink)
}

func clearFactors(c *page.Context, user db.User, back ui.Link) error {
	var in clearFactorsForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("2段階認証の解除"),
			Answers: &in,
			Fields:  []*form.Field{form.Text(&in.CheckedBy, lang.T("本人確認の方法"))},
		},
		Lead:   lang.Same(user.Email),
		Back:   back,
		Button: lang.T("解除する"),
		Danger: true,
		Act:    returningTo(back, func(op *usecase.Op) error { return auth.ClearFactors(op, user, in.CheckedBy) }),
	}.Run(c)
}
