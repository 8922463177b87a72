package notices

import (
	"fmt"

	"mypage/internal/app/usecase"
)

// UnreadCount counts the notices that a customer has not opened.
func UnreadCount(op *usecase.Op, customerID int64) (int64, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return 0, err
	}
	unread, err := op.Q.UnreadNotices(op, customerID)
	if err != nil {
		return 0, fmt.Errorf("count the unread notices: %w", err)
	}
	return unread, nil
}
