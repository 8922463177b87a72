package mailer

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Backlog is the mail that has not left yet.
type Backlog struct {
	Waiting int64
	// Failing counts those of the waiting mails that have been tried, and Failures lists the oldest of them.
	Failing  int64
	Failures []Failure
	// Refused lists the latest that will not be tried again.
	Refused []Failure
}

// Failure is a mail that the server did not take.
type Failure struct {
	Recipient, Subject string
	Attempts           int64
	Cause              string
}

// AnyFailing reports whether some mail has been tried and has not left.
func AnyFailing(op *usecase.Op) (bool, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return false, err
	}
	failing, err := op.Q.AnyMailFailing(op)
	if err != nil {
		return false, fmt.Errorf("look for failing mail: %w", err)
	}
	return failing, nil
}

// ReadBacklog describes the outbox for staff.
func ReadBacklog(op *usecase.Op) (Backlog, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return Backlog{}, err
	}
	counts, err := op.Q.MailCounts(op)
	if err != nil {
		return Backlog{}, fmt.Errorf("count the waiting mail: %w", err)
	}
	failed, err := op.Q.FailedMail(op)
	if err != nil {
		return Backlog{}, fmt.Errorf("list the failed mail: %w", err)
	}
	refused, err := op.Q.RefusedMail(op)
	if err != nil {
		return Backlog{}, fmt.Errorf("list the refused mail: %w", err)
	}
	return Backlog{
		Waiting:  counts.Waiting,
		Failing:  counts.Failing,
		Failures: failuresOf(failed),
		Refused:  failuresOf(refused),
	}, nil
}

func failuresOf(mails []db.Outbox) (failures []Failure) {
	for _, queued := range mails {
		failures = append(failures, Failure{
			Recipient: queued.Recipient,
			Subject:   queued.Subject,
			Attempts:  queued.Attempts,
			Cause:     queued.LastError,
		})
	}
	return failures
}

// RetryNow makes every failed mail due, with all its attempts ahead of it again.
func RetryNow(op *usecase.Op) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	if err := op.Q.RetryMail(op, op.Instant()); err != nil {
		return fmt.Errorf("make the failed mail due: %w", err)
	}
	return nil
}
