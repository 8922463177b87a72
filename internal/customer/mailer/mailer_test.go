package mailer_test

import (
	"bytes"
	"io"
	"mime"
	"net"
	"net/mail"
	"strings"
	"testing"
	"time"

	"github.com/emersion/go-smtp"

	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/mailer"
	"mypage/internal/customer/notices"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

// inbox is a real SMTP server's one mailbox.
type inbox chan *mail.Message

func (inbox) Reset()                               {}
func (inbox) Logout() error                        { return nil }
func (inbox) Mail(string, *smtp.MailOptions) error { return nil }

func (inbox) Rcpt(to string, _ *smtp.RcptOptions) error {
	if strings.HasPrefix(to, "nobody") {
		return &smtp.SMTPError{Code: 450, Message: "no such user yet"}
	}
	return nil
}

func (i inbox) Data(from io.Reader) error {
	content, err := io.ReadAll(from)
	if err != nil {
		return err
	}
	message, err := mail.ReadMessage(bytes.NewReader(content))
	if err != nil {
		return err
	}
	i <- message
	return nil
}

func TestMailWaitsOutADeadServerAndKeepsTextAsText(t *testing.T) {
	t.Parallel()
	app, received := testapp.New(t), make(inbox, 10)
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	testapp.Must(t, err)
	app.Settings.Mail = settings.Mail{
		Host:     "127.0.0.1",
		Port:     listener.Addr().(*net.TCPAddr).Port,
		Security: "none",
		From:     "portal@example.com",
	}
	app.Do(0, func(op *usecase.Op) error {
		n := notices.Notice{Title: lang.Same("𠮷田\r\nBcc: x@example.com"), Body: lang.Same("本文")}
		if err := notices.Mail(op, "nobody@example.com", lang.JA, n); err != nil {
			return err
		}
		return notices.Mail(op, "a@example.com", lang.JA, n)
	})
	failing := func() []db.Outbox {
		testapp.Must(t, mailer.Deliver(t.Context(), app.App))
		rows, err := app.Op().Q.FailedMail(t.Context())
		testapp.Must(t, err)
		return rows
	}
	go func() {
		if connection, err := listener.Accept(); err == nil {
			_ = connection.Close() // the server is down
		}
	}()
	failed := failing()
	if len(failed) != 2 {
		t.Fatalf("with the server down: %+v", failed)
	}

	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return received, nil }))
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() { _ = server.Close() })
	app.SetTime(testapp.Start.Add(time.Hour))
	failed = failing()
	if len(failed) != 1 || !strings.Contains(failed[0].LastError, "no such user") || len(received) != 1 {
		t.Fatalf("with the server up: %+v, %d received", failed, len(received))
	}
	message := <-received
	subject, err := new(mime.WordDecoder).DecodeHeader(message.Header.Get("Subject"))
	if err != nil || !strings.Contains(subject, "𠮷田") || message.Header.Get("Bcc") != "" {
		t.Errorf("%q, %v", subject, message.Header)
	}
}

func TestAFailedMailWaitsTwiceAsLongEachTimeUpToSixHoursAndThenForStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.Mail = settings.Mail{
		Host:     "127.0.0.1",
		Port:     deadServer(t),
		Security: "none",
		From:     "portal@example.com",
	}
	app.Do(0, func(op *usecase.Op) error {
		return notices.Mail(op, "a@example.com", lang.JA, notices.Notice{Title: lang.Same("件名")})
	})
	// tryAgain makes an attempt, and returns when the next is due.
	tryAgain := func() time.Time {
		testapp.Must(t, mailer.Deliver(t.Context(), app.App))
		failed, err := app.Op().Q.FailedMail(t.Context())
		testapp.Must(t, err)
		return failed[0].NextAt.Time()
	}

	var minutes []int64
	for range 19 {
		next := tryAgain()
		minutes = append(minutes, int64(next.Sub(app.Clock())/time.Minute))
		app.SetTime(next)
	}
	afterTheTwentieth := tryAgain()

	expect.List(t, "the first waits", minutes[:11], 1, 2, 4, 8, 16, 32, 64, 128, 256, 360, 360)
	expect.Equal(t, "the last wait", minutes[18], 360)
	expect.Equal(t, "it is given up", afterTheTwentieth.After(app.Clock().AddDate(100, 0, 0)), true)
}

// deadServer returns the port of a server that hangs up on everyone.
func deadServer(t *testing.T) int {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	testapp.Must(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for {
			connection, err := listener.Accept()
			if err != nil {
				return
			}
			_ = connection.Close()
		}
	}()
	return listener.Addr().(*net.TCPAddr).Port
}
