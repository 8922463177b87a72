// Package mailer empties the outbox over SMTP. A mail leaves the outbox only once
// the server has taken it, so a crash can repeat one but never lose one.
package mailer

import (
	"context"
	"fmt"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/store/db"
)

const (
	timeout = 20 * time.Second
	// lease keeps other servers off a batch while this one sends it.
	lease       = 10 * time.Minute
	longestWait = 6 * time.Hour
	// A mail that has had all its attempts waits for staff.
	never = db.Instant(1 << 40)
)

// Deliver sends the mail that is due. What fails is tried again later, with its cause kept for staff.
func Deliver(ctx context.Context, app *usecase.App) error {
	if app.Settings.Mail.Host == "" {
		return nil
	}
	for ctx.Err() == nil {
		batch, err := claim(ctx, app)
		if err != nil {
			return err
		}
		if len(batch) == 0 {
			return nil
		}
		attempts, serverDown := send(ctx, app, batch)
		// What the server has taken must leave the outbox, even while we are stopping.
		if err := record(context.WithoutCancel(ctx), app, attempts); err != nil {
			return err
		}
		if serverDown {
			return nil
		}
	}
	return nil
}

// claim takes a batch of the mail that is due.
func claim(ctx context.Context, app *usecase.App) ([]db.Outbox, error) {
	// An empty outbox should not cost a turn at writing.
	due, err := app.Store.Reads().DueMail(ctx, db.At(app.Clock()))
	if err != nil {
		return nil, fmt.Errorf("look for mail that is due: %w", err)
	}
	if len(due) == 0 {
		return nil, nil
	}
	var batch []db.Outbox
	err = app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
		batch, err = leaseDue(op)
		return err
	})
	if err != nil {
		return nil, err
	}
	return batch, nil
}

func leaseDue(op *usecase.Op) ([]db.Outbox, error) {
	batch, err := op.Q.DueMail(op, op.Instant())
	if err != nil {
		return nil, fmt.Errorf("load the mail that is due: %w", err)
	}
	for _, m := range batch {
		err := op.Q.PostponeMail(op, db.PostponeMailParams{
			ID:        m.ID,
			Attempts:  m.Attempts,
			LastError: m.LastError,
			NextAt:    db.At(op.Now.Add(lease)),
		})
		if err != nil {
			return nil, fmt.Errorf("lease a mail: %w", err)
		}
	}
	return batch, nil
}

func record(ctx context.Context, app *usecase.App, attempts []attempt) error {
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		for _, a := range attempts {
			if err := a.record(op); err != nil {
				return err
			}
		}
		return nil
	})
}

func (a attempt) record(op *usecase.Op) error {
	if a.failure == nil {
		if err := op.Q.DropRefusedMail(op, a.mail.Recipient); err != nil {
			return fmt.Errorf("unmark an address that works again: %w", err)
		}
		return notices.Mailed(op, a.mail.ID)
	}
	if isFinal(a.failure) {
		return markRefused(op, a)
	}
	made := a.mail.Attempts + 1
	// The cause can name the recipient, so it stays out of the log.
	op.App.Log.Warn("mail not delivered", "mail", a.mail.ID, "attempt", made)
	err := op.Q.PostponeMail(op, db.PostponeMailParams{
		ID:        a.mail.ID,
		Attempts:  made,
		LastError: a.failure.Error(),
		NextAt:    nextTry(op.Now, made),
	})
	if err != nil {
		return fmt.Errorf("postpone a mail: %w", err)
	}
	return nil
}

// nextTry waits a minute after the first attempt, and twice as long after each one since.
func nextTry(now time.Time, attemptsMade int64) db.Instant {
	if attemptsMade >= notices.MaxMailAttempts {
		return never
	}
	wait := time.Minute << (attemptsMade - 1)
	return db.At(now.Add(min(wait, longestWait)))
}
