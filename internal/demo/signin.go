package demo

import (
	"fmt"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
)

// SignIn starts a session as the persona, with no password. Only the demo's own database allows it.
func (p Persona) SignIn(op *usecase.Op, client auth.Client) (auth.Ticket, error) {
	if !op.App.Demo {
		return auth.Ticket{}, fault.NotFound()
	}
	user, err := op.Q.UserByEmail(op, string(p.Realm()), p.Email())
	if err != nil {
		return auth.Ticket{}, fmt.Errorf("find the persona's sign-in: %w", err)
	}
	return auth.StartSession(op, user, client)
}
