package requests

import (
	"encoding/json"
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Load opens a stored request.
func Load(op *usecase.Op, row db.Request) (*Request, error) {
	r := &Request{Request: row}
	if row.Sealed == "" {
		return r, nil // its content has been erased
	}
	text, err := op.App.Secrets.Open(purpose, row.Sealed)
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal([]byte(text), &r.content); err != nil {
		return nil, fmt.Errorf("read request %s: %w", row.Reference, err)
	}
	return r, nil
}

// Own returns a request of the customer whom the actor is, or acts for.
func Own(op *usecase.Op, reference string) (*Request, error) {
	if err := op.Actor.MaySee(op.Actor.CustomerID); err != nil {
		return nil, err
	}
	row, err := op.Q.OwnRequest(op, reference, db.Ref(op.Actor.CustomerID))
	if err != nil {
		return nil, fmt.Errorf("load the customer's request: %w", err)
	}
	return Load(op, row)
}

// ForStaff returns any request.
func ForStaff(op *usecase.Op, reference string) (*Request, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	return byReference(op, reference)
}

func byReference(op *usecase.Op, reference string) (*Request, error) {
	row, err := op.Q.RequestByReference(op, reference)
	if err != nil {
		return nil, fmt.Errorf("load the request: %w", err)
	}
	return Load(op, row)
}

// About returns the undecided or booked request on a subject, or nil.
//
//access:step
func About(op *usecase.Op, subject string) (*Request, error) {
	row, found, err := db.Optional(op.Q.LiveRequestAbout(op, subject))
	if err != nil {
		return nil, fmt.Errorf("look for a live request: %w", err)
	}
	if !found {
		return nil, nil
	}
	return Load(op, row)
}

// ByID returns any request. It is for ids that came from the database.
func ByID(op *usecase.Op, id int64) (*Request, error) {
	row, err := op.Q.Request(op, id)
	if err != nil {
		return nil, fmt.Errorf("load the request: %w", err)
	}
	return Load(op, row)
}

// Live returns a contract's undecided and booked requests, staff's tasks included, oldest first.
func Live(op *usecase.Op, c db.Contract) ([]*Request, error) {
	rows, err := op.Q.LiveContractRequests(op, db.Ref(c.CustomerID), db.Ref(c.ID))
	if err != nil {
		return nil, fmt.Errorf("load the contract's live requests: %w", err)
	}
	live := make([]*Request, len(rows))
	for i, row := range rows {
		live[i], err = Load(op, row)
		if err != nil {
			return nil, err
		}
	}
	return live, nil
}
