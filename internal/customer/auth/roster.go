package auth

import (
	"fmt"

	"mypage/internal/app/usecase"
)

// RosterEntry is someone who can sign in to an account, or has been invited to.
type RosterEntry struct {
	Email   string
	Access  string
	Invited bool
}

// Removable reports whether the entry may be offered for removal. The customer's own stays.
func (e RosterEntry) Removable() bool { return e.Access != AccessOwner }

// RosterOf lists an account's members, and then its invitations that still hold.
func RosterOf(op *usecase.Op, customerID int64) ([]RosterEntry, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	members, err := membersOf(op, customerID)
	if err != nil {
		return nil, err
	}
	invitations, err := op.Q.Invitations(op, customerID, op.Instant())
	if err != nil {
		return nil, fmt.Errorf("list the account's invitations: %w", err)
	}
	var roster []RosterEntry
	for _, member := range members {
		roster = append(roster, RosterEntry{Email: member.User.Email, Access: member.Access})
	}
	for _, invitation := range invitations {
		roster = append(roster, RosterEntry{Email: invitation.Email, Access: invitation.Access, Invited: true})
	}
	return roster, nil
}

// OtherAccount is an account that a sign-in can switch to.
type OtherAccount struct {
	CustomerID   int64
	Name, Number string
}

// AccountsBeside lists the session's accounts, but for the one in view.
func (s *Session) AccountsBeside(customerID int64) (others []OtherAccount) {
	for _, membership := range s.Memberships {
		customer := membership.Customer
		if customer.ID != customerID {
			others = append(others, OtherAccount{CustomerID: customer.ID, Name: customer.Name, Number: customer.Number})
		}
	}
	return others
}
