package auth

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// OpenedInvitation says whom a mailed invitation is for.
type OpenedInvitation struct {
	Email string
	// HasSignIn says that the address signs in already, to another account, and keeps that password.
	HasSignIn bool
}

// OpenInvitation reads an invitation without using it up.
//
//access:open the mailed token is the proof
func OpenInvitation(op *usecase.Op, token string) (OpenedInvitation, error) {
	link, err := Link(op, token, PurposeInvite)
	if err != nil {
		return OpenedInvitation{}, err
	}
	_, known, err := db.Optional(op.Q.UserByEmail(op, string(Customers), link.Email))
	if err != nil {
		return OpenedInvitation{}, fmt.Errorf("look for the address's sign-in: %w", err)
	}
	return OpenedInvitation{Email: link.Email, HasSignIn: known}, nil
}
