package letters

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
)

// CountWaiting counts all the letters that are still to be posted, of which Waiting lists a batch.
func CountWaiting(op *usecase.Op) (int64, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return 0, err
	}
	count, err := op.Q.CountLettersToPost(op)
	if err != nil {
		return 0, fmt.Errorf("count the letters to post: %w", err)
	}
	return count, nil
}
