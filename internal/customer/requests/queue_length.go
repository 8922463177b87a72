package requests

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
)

// QueueLength counts the requests that wait for staff.
func QueueLength(op *usecase.Op) (int64, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return 0, err
	}
	waiting, err := op.Q.QueueLength(op)
	if err != nil {
		return 0, fmt.Errorf("count the queue: %w", err)
	}
	return waiting, nil
}
