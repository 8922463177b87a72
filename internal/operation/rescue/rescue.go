// Package rescue lets the operator put a locked-out staff member back in, when no admin can sign in to do it.
package rescue

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/text/jptext"
	"mypage/store/db"
)

// Staff sets the password of the staff member who has an address, and clears their second factors.
func Staff(op *usecase.Op, email, passwordHash string) error {
	if err := op.Actor.Require(access.Admin); err != nil {
		return err
	}
	user, found, err := db.Optional(op.Q.UserByEmail(op, string(auth.Staff), jptext.Email(email)))
	if err != nil {
		return fmt.Errorf("look up the staff member: %w", err)
	}
	if !found {
		return fmt.Errorf("no staff member has the address %s", email)
	}
	const keepNoSession = 0
	if err := auth.SetPassword(op, user, passwordHash, keepNoSession); err != nil {
		return err
	}
	return auth.ClearFactors(op, user, "command line")
}
