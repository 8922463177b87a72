package mailer

import (
	"cmp"
	"context"
	"errors"
	"net"
	netmail "net/mail"
	"net/url"
	"slices"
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

// send goes through a batch. After any failure it connects again, as the server may have hung up.
func send(ctx context.Context, app *usecase.App, batch []db.Outbox) (attempts []attempt, serverDown bool) {
	for len(attempts) < len(batch) {
		rest := batch[len(attempts):]
		client, err := dial(ctx, &app.Settings)
		if err != nil {
			for _, queued := range rest {
				attempts = append(attempts, attempt{mail: queued, failure: err})
			}
			return attempts, true
		}
		attempts = append(attempts, sendUntilTrouble(client, app, rest)...)
		_ = client.Close() // every mail has had its answer
	}
	return attempts, false
}

func sendUntilTrouble(client *mail.Client, app *usecase.App, batch []db.Outbox) (attempts []attempt) {
	for i, queued := range batch {
		message, err := compose(app, queued)
		if err != nil {
			attempts = append(attempts, attempt{mail: queued, failure: err})
			continue
		}
		err = client.Send(message)
		switch {
		case message.IsDelivered():
			attempts = append(attempts, attempt{mail: queued}) // whatever happened after the server took it
		case i > 0 && failedAt(err, mail.ErrConnCheck):
			// It was never offered, and gets its turn on the next connection.
		default:
			attempts = append(attempts, attempt{mail: queued, failure: err})
		}
		if err != nil {
			break
		}
	}
	return attempts
}

func failedAt(err error, steps ...mail.SendErrReason) bool {
	failure, ok := errors.AsType[*mail.SendError](err)
	return ok && slices.Contains(steps, failure.Reason)
}

// aboutSigningIn are the codes by which a server wants us to authenticate.
var aboutSigningIn = []int{530, 534, 535, 538}

// isFinal reports whether the server has refused a recipient or a mail for good. A refusal of our sign-in
// or our own address is no fault of the recipient's, and passes once the settings are mended.
func isFinal(err error) bool {
	failure, ok := errors.AsType[*mail.SendError](err)
	if !ok || !failedAt(err, mail.ErrSMTPRcptTo, mail.ErrSMTPData, mail.ErrSMTPDataClose) {
		return false
	}
	return failure.ErrorCode() >= 500 && !slices.Contains(aboutSigningIn, failure.ErrorCode())
}

func dial(ctx context.Context, s *settings.Settings) (*mail.Client, error) {
	client, err := newClient(s)
	if err != nil {
		return nil, err
	}
	if err := client.DialWithContext(ctx); err != nil {
		return nil, err
	}
	return client, nil
}

func newClient(all *settings.Settings) (*mail.Client, error) {
	s := all.Mail
	options := []mail.Option{mail.WithTimeout(timeout), mail.WithPort(s.Port), mail.WithHELO(ownName(all))}
	switch s.Security {
	case "tls":
		options = append(options, mail.WithSSL())
	case "none":
		options = append(options, mail.WithTLSPolicy(mail.NoTLS))
	}
	if s.Username != "" {
		options = append(
			options,
			mail.WithOpportunisticSMTPAuth(mechanisms(s)...),
			mail.WithUsername(s.Username),
			mail.WithPassword(s.Password),
		)
	}
	return mail.NewClient(s.Host, options...)
}

// mechanisms lists the ways to sign in, of which the first that the server offers is used. Those that send the password
// come first where nobody can listen, as servers offer the others even for accounts that cannot use them.
func mechanisms(s settings.Mail) []mail.SMTPAuthType {
	hashed := []mail.SMTPAuthType{
		mail.SMTPAuthSCRAMSHA256, mail.SMTPAuthSCRAMSHA1, mail.SMTPAuthCramMD5, mail.SMTPAuthNTLM,
	}
	onThisMachine := s.Host == "localhost" || net.ParseIP(s.Host).IsLoopback()
	switch {
	case s.Security != "none":
		return append([]mail.SMTPAuthType{mail.SMTPAuthPlain, mail.SMTPAuthLogin}, hashed...)
	case onThisMachine:
		return append([]mail.SMTPAuthType{mail.SMTPAuthPlainNoEnc, mail.SMTPAuthLoginNoEnc}, hashed...)
	}
	return hashed
}

// ownName is what we greet the server with. A machine's own name is often no domain, which servers refuse.
func ownName(s *settings.Settings) string {
	var portal string
	if address, err := url.Parse(s.Server.URL); err == nil {
		portal = address.Hostname()
	}
	if !strings.Contains(portal, ".") || net.ParseIP(portal) != nil {
		portal = ""
	}
	return cmp.Or(s.Mail.Hello, portal, s.Mail.From[strings.LastIndex(s.Mail.From, "@")+1:], "localhost")
}

// recipient lets an old carrier's address through, such as a..b@, which is then quoted as it is written.
func recipient(address string) *netmail.Address {
	if parsed, err := netmail.ParseAddress(address); err == nil {
		return parsed
	}
	return &netmail.Address{Address: address}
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
	message.ToMailAddress(recipient(queued.Recipient))
	message.Subject(queued.Subject)
	message.SetBodyString(mail.TypeTextPlain, body)
	// The same on every attempt, so that a mailbox can drop a repeat.
	atDomain := from[strings.LastIndex(from, "@"):]
	message.SetMessageIDWithValue(secret.Digest(queued.Sealed)[:32] + atDomain)
	return message, nil
}
