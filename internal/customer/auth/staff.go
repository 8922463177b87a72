package auth

import (
	"fmt"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// InviteStaff makes a staff account, and mails its owner a link to set a password.
func InviteStaff(op *usecase.Op, email, name string, role access.Role) error {
	user, err := AddStaff(op, email, name, role, "")
	if err != nil {
		return err
	}
	body := lang.T("スタッフのアカウントを作成しました。7日以内にパスワードを設定してください。")
	return mailReset(op, user, inviteFor, body)
}

// StaffMember returns a staff account, for an administrator.
func StaffMember(op *usecase.Op, id int64) (db.User, error) {
	if err := op.Actor.Require(access.Admin); err != nil {
		return db.User{}, err
	}
	user, err := op.Q.User(op, id)
	if err != nil {
		return db.User{}, fmt.Errorf("load the staff member: %w", err)
	}
	if Realm(user.Realm) != Staff {
		return db.User{}, fault.NotFound()
	}
	return user, nil
}

// StaffChange is what a staff account is to become.
type StaffChange struct {
	Name     string
	Role     access.Role
	Disabled bool
}

// UpdateStaff changes a staff member's name or role, or disables them.
// Nobody can demote themselves, so an administrator always remains.
func UpdateStaff(op *usecase.Op, id int64, to StaffChange) error {
	user, err := StaffMember(op, id)
	if err != nil {
		return err
	}
	demotesSelf := id == op.Actor.UserID && (to.Role != access.Admin || to.Disabled)
	if demotesSelf || !slices.Contains(access.Roles(), to.Role) {
		return fault.Invalid("role", lang.T("自分の役割を下げたり、自分を停止したりはできません。"))
	}
	saved := db.SaveUserParams{ID: id, Email: user.Email, Name: to.Name, Role: string(to.Role)}
	if to.Disabled {
		saved.DisabledAt = op.Instant()
		if err := endSessions(op, id, noSession); err != nil {
			return err
		}
		if err := dropLinks(op, id); err != nil {
			return err
		}
	}
	if err := op.Q.SaveUser(op, saved); err != nil {
		return fmt.Errorf("store the staff member: %w", err)
	}
	return op.Audit("staff.change", 0, lang.F("スタッフ %s を変更（%s）", to.Name, to.standing()))
}

func (c StaffChange) standing() lang.Text {
	if c.Disabled {
		return lang.T("停止")
	}
	return c.Role.Label()
}

// AddStaff makes a staff account. With an empty hash it cannot sign in until a password is set.
func AddStaff(op *usecase.Op, email, name string, role access.Role, hash string) (db.User, error) {
	if err := op.Actor.Require(access.Admin); err != nil {
		return db.User{}, err
	}
	if !slices.Contains(access.Roles(), role) {
		return db.User{}, fault.Invalid("role", lang.T("役割を選んでください。"))
	}
	email = jptext.Email(email)
	_, taken, err := userByEmail(op, Staff, email)
	if err != nil {
		return db.User{}, err
	}
	if taken {
		return db.User{}, fault.Invalid("email", lang.T("このメールアドレスのスタッフは、すでにいます。"))
	}
	user, err := op.Q.AddUser(op, db.AddUserParams{
		Realm:        string(Staff),
		Email:        email,
		Name:         jptext.Clean(name),
		Role:         string(role),
		PasswordHash: hash,
		CreatedAt:    op.Instant(),
	})
	if err != nil {
		return db.User{}, fmt.Errorf("store the staff member: %w", err)
	}
	if err := op.Audit("staff.add", 0, lang.F("スタッフ %s を追加（%s）", user.Name, role.Label())); err != nil {
		return db.User{}, err
	}
	return user, nil
}
