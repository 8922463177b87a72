package auth

import (
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// MemberForStaff returns one of the sign-ins of the account that staff have opened.
func MemberForStaff(op *usecase.Op, userID int64) (db.User, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return db.User{}, err
	}
	members, err := membersOf(op, op.Actor.CustomerID)
	if err != nil {
		return db.User{}, err
	}
	for _, member := range members {
		if member.User.ID == userID {
			return member.User, nil
		}
	}
	return db.User{}, fault.NotFound()
}

// InviteOwnerByStaff has support invite a customer to activate their own sign-in.
func InviteOwnerByStaff(op *usecase.Op, customer db.Customer) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	if err := InviteOwner(op, customer); err != nil {
		return err
	}
	return op.Audit("member.invite", customer.ID, lang.T("マイページに招待"))
}
