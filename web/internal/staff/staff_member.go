package staff

import (
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// staffMemberForm serves both forms: only a new member has an address to enter, and only an old one can be disabled.
type staffMemberForm struct {
	Name     string      `form:"name" validate:"required,max=60"`
	Role     access.Role `form:"role" validate:"required"`
	Email    string      `form:"email" validate:"required,email"`
	Disabled bool        `form:"disabled"`
}

func (in *staffMemberForm) nameAndRole() []*form.Field {
	return []*form.Field{
		form.Text(&in.Name, lang.T("名前")),
		form.One(&in.Role, lang.T("役割"), form.Each(access.Roles(), access.Role.Label)...),
	}
}

func addStaff(c *page.Context) error {
	in := staffMemberForm{Role: access.Support}
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("スタッフの追加"),
			Answers: &in,
			Fields:  append(in.nameAndRole(), form.Email(&in.Email).Completes("off")),
		},
		Back:   view.StaffListLink,
		Button: lang.T("招待する"),
		Act: returningTo(view.StaffListLink, func(op *usecase.Op) error {
			return auth.InviteStaff(op, in.Email, in.Name, in.Role)
		}),
	}.Run(c)
}

func editStaff(c *page.Context) error {
	user, err := auth.StaffMember(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	in := staffMemberForm{Name: user.Name, Role: access.Role(user.Role), Disabled: user.DisabledAt != 0}
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("スタッフの変更"),
			Answers: &in,
			Fields:  append(in.nameAndRole(), form.Tick(&in.Disabled, lang.T("ログインを停止する"))),
		},
		Lead:   lang.Same(user.Email),
		Back:   view.StaffListLink,
		Button: lang.T("保存する"),
		Act: returningTo(view.StaffListLink, func(op *usecase.Op) error {
			return auth.UpdateStaff(op, user.ID, auth.StaffChange{Name: in.Name, Role: in.Role, Disabled: in.Disabled})
		}),
	}.Run(c)
}
