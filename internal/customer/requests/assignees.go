package requests

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
)

// Assignee is a staff member who can be given a request.
type Assignee struct {
	UserID int64
	Name   string
}

// Assignees lists the staff who are not disabled.
func Assignees(op *usecase.Op) ([]Assignee, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	users, err := op.Q.StaffUsers(op)
	if err != nil {
		return nil, fmt.Errorf("list the staff: %w", err)
	}
	var assignees []Assignee
	for _, user := range users {
		if user.DisabledAt == 0 {
			assignees = append(assignees, Assignee{UserID: user.ID, Name: user.Name})
		}
	}
	return assignees, nil
}

// AssigneeName names the staff member who has the request, or is "" if nobody does.
func (r *Request) AssigneeName(op *usecase.Op) (string, error) {
	if r.AssigneeID == 0 {
		return "", nil
	}
	user, err := op.Q.User(op, r.AssigneeID.ID())
	if err != nil {
		return "", fmt.Errorf("load the request's assignee: %w", err)
	}
	return user.Name, nil
}
