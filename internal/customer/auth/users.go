package auth

import (
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// Realm keeps customers' sign-ins and staff's apart.
type Realm string

// The realms.
const (
	Customers Realm = "customer"
	Staff     Realm = "staff"
)

// What a sign-in may do with a customer's account.
const (
	AccessOwner = "owner"
	AccessFull  = "full"
	AccessRead  = "read"
)

// AddStaff makes a staff account. With an empty hash it cannot sign in until a password is set.
func AddStaff(op *usecase.Op, email, name string, role access.Role, hash string) (db.User, error) {
	if err := op.Actor.Require(access.Admin); err != nil {
		return db.User{}, err
	}
	if !slices.Contains(access.Roles(), role) {
		return db.User{}, fault.Invalid("role", lang.T("役割を選んでください。"))
	}
	email = jptext.Email(email)
	if _, taken, err := db.Optional(op.Q.UserByEmail(op, string(Staff), email)); err != nil {
		return db.User{}, err
	} else if taken {
		return db.User{}, fault.Invalid("email", lang.T("このメールアドレスのスタッフは、すでにいます。"))
	}
	user, err := op.Q.AddUser(op, db.AddUserParams{
		Realm: string(Staff), Email: email, Name: jptext.Clean(name), Role: string(role), PasswordHash: hash, CreatedAt: op.Instant(),
	})
	if err != nil {
		return user, err
	}
	return user, op.Audit("staff.add", 0, lang.F("スタッフ %s を追加（%s）", user.Name, role.Label()))
}

// Join lets an email address sign in to a customer's account. The hash is used only if the address has no sign-in yet.
func Join(op *usecase.Op, customerID int64, email, access, hash string) (db.User, error) {
	user, err := op.Q.UserByEmail(op, string(Customers), email)
	if db.IsMissing(err) {
		user, err = op.Q.AddUser(op, db.AddUserParams{Realm: string(Customers), Email: email, PasswordHash: hash, CreatedAt: op.Instant()})
	}
	if err != nil {
		return user, err
	}
	return user, op.Q.AddMembership(op, user.ID, customerID, access)
}
