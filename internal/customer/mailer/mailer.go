// Package mailer empties the outbox over SMTP. A mail leaves the outbox only once
// the server has taken it, so a crash can repeat one but never lose one.
package mailer

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/wneessen/go-mail"

	"mypage/internal/app/access"
	"mypage/internal/app/secret"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/store/db"
)

const (
	timeout = 20 * time.Second
	// lease keeps other servers off a batch while this one sends it.
	lease = 10 * time.Minute
	// A mail that has had all its attempts waits for staff.
	never = db.Instant(1 << 40)
)

// Deliver sends the mail that is due. What fails is tried again later, with its cause kept for staff.
func Deliver(ctx context.Context, app *usecase.App) error {
	for app.Settings.Mail.Host != "" && ctx.Err() == nil {
		batch, err := claim(ctx, app)
		if err != nil || len(batch) == 0 {
			return err
		}
		results, down := send(ctx, app, batch)
		if err := record(context.WithoutCancel(ctx), app, batch, results); err != nil || down {
			return err
		}
	}
	return nil
}

func claim(ctx context.Context, app *usecase.App) (batch []db.Outbox, err error) {
	if batch, err = app.Store.Reads().DueMail(ctx, db.At(app.Clock())); err != nil || len(batch) == 0 {
		return nil, err
	}
	err = app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		batch, err = op.Q.DueMail(op, op.Instant())
		for _, m := range batch {
			err = errors.Join(err, op.Q.PostponeMail(op, db.PostponeMailParams{ID: m.ID, Attempts: m.Attempts, LastError: m.LastError, NextAt: db.At(op.Now.Add(lease))}))
		}
		return err
	})
	return batch, err
}

func send(ctx context.Context, app *usecase.App, batch []db.Outbox) (results []error, down bool) {
	client, err := newClient(app.Settings.Mail)
	if err == nil {
		if err = client.DialWithContext(ctx); err == nil {
			defer func() { _ = client.Close() }() // every mail has had its answer
		}
	}
	for _, queued := range batch {
		result := err
		if err == nil {
			var message *mail.Msg
			if message, result = compose(app, queued); result == nil {
				result = client.Send(message)
			}
		}
		results = append(results, result)
	}
	return results, err != nil
}

func newClient(s settings.Mail) (*mail.Client, error) {
	options := []mail.Option{mail.WithTimeout(timeout), mail.WithPort(s.Port)}
	switch s.Security {
	case "tls":
		options = append(options, mail.WithSSL())
	case "none":
		options = append(options, mail.WithTLSPolicy(mail.NoTLS))
	}
	if s.Username != "" {
		options = append(options, mail.WithSMTPAuth(mail.SMTPAuthAutoDiscover), mail.WithUsername(s.Username), mail.WithPassword(s.Password))
	}
	return mail.NewClient(s.Host, options...)
}

func compose(app *usecase.App, queued db.Outbox) (*mail.Msg, error) {
	body, err := notices.Body(app, queued)
	from := app.Settings.Mail.From
	message := mail.NewMsg()
	message.Subject(queued.Subject)
	message.SetBodyString(mail.TypeTextPlain, body)
	// The same on every attempt, so that a mailbox can drop a repeat.
	message.SetMessageIDWithValue(secret.Digest(queued.Sealed)[:32] + from[strings.LastIndex(from, "@"):])
	return message, errors.Join(err, message.FromFormat(app.Settings.Retailer.Brand, from), message.To(queued.Recipient))
}

func record(ctx context.Context, app *usecase.App, batch []db.Outbox, results []error) error {
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
		for i, m := range batch {
			if results[i] == nil {
				err = errors.Join(err, notices.Mailed(op, m.ID))
				continue
			}
			next := db.At(op.Now.Add(min(time.Minute<<m.Attempts, 6*time.Hour)))
			if m.Attempts+1 >= notices.MaxMailAttempts {
				next = never
			}
			// The cause can name the recipient, so it stays out of the log.
			app.Log.Warn("mail not delivered", "mail", m.ID, "attempt", m.Attempts+1)
			err = errors.Join(err, op.Q.PostponeMail(op, db.PostponeMailParams{ID: m.ID, Attempts: m.Attempts + 1, LastError: results[i].Error(), NextAt: next}))
		}
		return err
	})
}
