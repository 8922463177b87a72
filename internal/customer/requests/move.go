package requests

import (
	"fmt"
	"strings"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// A move is an application for the new address, with the end at the old one as its part.

const moveSubject Kind = "move"

// partSuffix follows the move's reference in that of its end.
const partSuffix = "-E"

// MoveSubject is the subject of a move from a contract.
func MoveSubject(contractID int64) string { return Subject(moveSubject, contractID) }

// IsMove reports whether an application is a move.
func IsMove(row db.Request) bool { return strings.HasPrefix(row.Subject, string(moveSubject)+" ") }

// Whole returns the request that the customer knows this one by: its move, or else itself.
func (r *Request) Whole(op *usecase.Op) (*Request, error) {
	if r.PartOfID == 0 {
		return r, nil
	}
	return ByID(op, r.PartOfID)
}

// Part returns the end that belongs to a move, and nil for any other request.
func (r *Request) Part(op *usecase.Op) (*Request, error) {
	if !IsMove(r.Request) {
		return nil, nil
	}
	row, err := op.Q.RequestPart(op, r.ID)
	if err != nil {
		return nil, fmt.Errorf("load the move's end: %w", err)
	}
	return Load(op, row)
}

// KnownAs returns the reference that the customer has for the request.
func (r *Request) KnownAs() string { return strings.TrimSuffix(r.Reference, partSuffix) }
