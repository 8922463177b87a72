package auth

import (
	"errors"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// InviteStaff makes a staff account, and mails its owner a link to set a password.
func InviteStaff(op *usecase.Op, email, name string, role access.Role) error {
	user, err := AddStaff(op, email, name, role, "")
	if err != nil {
		return err
	}
	return mailReset(op, user, inviteFor, lang.T("スタッフのアカウントを作成しました。7日以内にパスワードを設定してください。"))
}

// StaffMember returns a staff account, for an administrator.
func StaffMember(op *usecase.Op, id int64) (db.User, error) {
	user, err := op.Q.User(op, id)
	if err == nil && Realm(user.Realm) != Staff {
		err = fault.NotFound()
	}
	return user, errors.Join(op.Actor.Require(access.Admin), err)
}

// StaffChange is what a staff account is to become.
type StaffChange struct {
	Name     string
	Role     access.Role
	Disabled bool
}

// UpdateStaff changes a staff member's name or role, or disables them. Nobody can demote themselves, so an administrator always remains.
func UpdateStaff(op *usecase.Op, id int64, to StaffChange) error {
	name, role, disabled := to.Name, to.Role, to.Disabled
	user, err := StaffMember(op, id)
	switch {
	case err != nil:
		return err
	case !slices.Contains(access.Roles(), role), id == op.Actor.UserID && (role != access.Admin || disabled):
		return fault.Invalid("role", lang.T("自分の役割を下げたり、自分を停止したりはできません。"))
	}
	state := role.Label()
	if user.DisabledAt = 0; disabled {
		user.DisabledAt, state = op.Instant(), lang.T("停止")
		err = errors.Join(op.Q.EndOtherSessions(op, id, 0), op.Q.DropUserTokens(op, id))
	}
	return errors.Join(err, op.Q.SaveUser(op, db.SaveUserParams{ID: id, Email: user.Email, Name: name, Role: string(role), DisabledAt: user.DisabledAt}),
		op.Audit("staff.change", 0, lang.F("スタッフ %s を変更（%s）", name, state)))
}
