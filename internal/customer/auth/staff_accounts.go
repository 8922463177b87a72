package auth

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
)

// StaffAccount is a staff member as the list of them shows it.
type StaffAccount struct {
	ID          int64
	Name, Email string
	Role        access.Role
	Disabled    bool
}

// StaffAccounts lists every staff member, for an administrator.
func StaffAccounts(op *usecase.Op) ([]StaffAccount, error) {
	if err := op.Actor.Require(access.Admin); err != nil {
		return nil, err
	}
	users, err := op.Q.StaffUsers(op)
	if err != nil {
		return nil, fmt.Errorf("list the staff: %w", err)
	}
	accounts := make([]StaffAccount, len(users))
	for i, user := range users {
		accounts[i] = StaffAccount{
			ID:       user.ID,
			Name:     user.Name,
			Email:    user.Email,
			Role:     access.Role(user.Role),
			Disabled: user.DisabledAt != 0,
		}
	}
	return accounts, nil
}
