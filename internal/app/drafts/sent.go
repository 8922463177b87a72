package drafts

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// sentPurpose is what the address that a form led to is sealed for.
const sentPurpose = "submission"

// Sent returns where a form led, if this very sending of it has been seen. One without a name never has.
func Sent(op *usecase.Op, name string) (to string, seen bool, err error) {
	if name == "" {
		return "", false, nil
	}
	sealed, seen, err := db.Optional(op.Q.Submission(op, name))
	if err != nil {
		return "", false, fmt.Errorf("look for an earlier sending: %w", err)
	}
	if !seen {
		return "", false, nil
	}
	if to, err = op.App.Secrets.Open(sentPurpose, sealed); err != nil {
		return "", false, fmt.Errorf("open the earlier sending: %w", err)
	}
	return to, true, nil
}

// MarkSent records for a day that a form has been sent, and where it led.
func MarkSent(op *usecase.Op, name, to string) error {
	if name == "" {
		return nil
	}
	sealed := op.App.Secrets.Seal(sentPurpose, to)
	if err := op.Q.AddSubmission(op, name, sealed, db.At(op.Now.Add(keepFor))); err != nil {
		return fmt.Errorf("record the sending: %w", err)
	}
	return nil
}
