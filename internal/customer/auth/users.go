package auth

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/lang"
	"mypage/store/db"
)

// What a sign-in may do with a customer's account.
const (
	AccessOwner = "owner"
	AccessFull  = "full"
	AccessRead  = "read"
)

// Join lets an email address sign in to a customer's account. The hash is used only if the address has no sign-in yet.
//
//access:step
func Join(op *usecase.Op, customerID int64, email, level, hash string) (db.User, error) {
	user, found, err := userByEmail(op, Customers, email)
	if err != nil {
		return db.User{}, err
	}
	if !found {
		user, err = op.Q.AddUser(op, db.AddUserParams{
			Realm:        string(Customers),
			Email:        email,
			PasswordHash: hash,
			CreatedAt:    op.Instant(),
		})
		if err != nil {
			return db.User{}, fmt.Errorf("store the sign-in: %w", err)
		}
	}
	if err := op.Q.AddMembership(op, user.ID, customerID, level); err != nil {
		return db.User{}, fmt.Errorf("let the sign-in into the account: %w", err)
	}
	return user, nil
}

func userByEmail(op *usecase.Op, realm Realm, email string) (user db.User, found bool, err error) {
	user, found, err = db.Optional(op.Q.UserByEmail(op, string(realm), email))
	if err != nil {
		return db.User{}, false, fmt.Errorf("look for the sign-in: %w", err)
	}
	return user, found, nil
}

func actorOf(user db.User) access.Actor {
	if Realm(user.Realm) == Staff {
		return access.Actor{Kind: access.Staff, UserID: user.ID, Name: user.Name, Role: access.Role(user.Role)}
	}
	return access.Actor{Kind: access.Customer, UserID: user.ID}
}

// warn tells a sign-in's owner of a change to its security.
func warn(op *usecase.Op, email string, what lang.Text) error {
	return notices.Mail(op, email, lang.Of(op), notices.Notice{
		Title: what,
		Body:  lang.T("お心当たりがないときは、すぐにパスワードを再設定し、当社へご連絡ください。"),
	})
}
