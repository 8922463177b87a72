package mailer

import (
	"context"
	"strings"

	"github.com/wneessen/go-mail"

	"mypage/internal/app/secret"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/store/db"
)

// attempt is how one mail fared. Staff read its failure in the server's own words, so nothing wraps that.
type attempt struct {
	mail    db.Outbox
	failure error
}

func send(ctx context.Context, app *usecase.App, batch []db.Outbox) (attempts []attempt, serverDown bool) {
	client, err := dial(ctx, app.Settings.Mail)
	if err != nil {
		for _, queued := range batch {
			attempts = append(attempts, attempt{mail: queued, failure: err})
		}
		return attempts, true
	}
	defer func() { _ = client.Close() }() // every mail has had its answer
	for _, queued := range batch {
		attempts = append(attempts, attempt{mail: queued, failure: sendOne(client, app, queued)})
	}
	return attempts, false
}

func sendOne(client *mail.Client, app *usecase.App, queued db.Outbox) error {
	message, err := compose(app, queued)
	if err != nil {
		return err
	}
	return client.Send(message)
}

func dial(ctx context.Context, s settings.Mail) (*mail.Client, error) {
	client, err := newClient(s)
	if err != nil {
		return nil, err
	}
	if err := client.DialWithContext(ctx); err != nil {
		return nil, err
	}
	return client, nil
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
		options = append(
			options,
			mail.WithSMTPAuth(mail.SMTPAuthAutoDiscover),
			mail.WithUsername(s.Username),
			mail.WithPassword(s.Password),
		)
	}
	return mail.NewClient(s.Host, options...)
}

func compose(app *usecase.App, queued db.Outbox) (*mail.Msg, error) {
	body, err := notices.Body(app, queued)
	if err != nil {
		return nil, err
	}
	from := app.Settings.Mail.From
	message := mail.NewMsg()
	if err := message.FromFormat(app.Settings.Retailer.Brand, from); err != nil {
		return nil, err
	}
	if err := message.To(queued.Recipient); err != nil {
		return nil, err
	}
	message.Subject(queued.Subject)
	message.SetBodyString(mail.TypeTextPlain, body)
	// The same on every attempt, so that a mailbox can drop a repeat.
	atDomain := from[strings.LastIndex(from, "@"):]
	message.SetMessageIDWithValue(secret.Digest(queued.Sealed)[:32] + atDomain)
	return message, nil
}
