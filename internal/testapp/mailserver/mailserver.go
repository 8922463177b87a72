// Package mailserver runs a real SMTP server on loopback, which a test can make misbehave.
package mailserver

import (
	"errors"
	"io"
	"net"
	"slices"
	"sync"
	"testing"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"

	"mypage/internal/app/settings"
)

// Habits are how a server differs from one that takes every mail.
type Habits struct {
	// RefusesSender, RefusesRecipient and RefusesContent are reply codes, or 0.
	RefusesSender, RefusesContent int
	RefusesRecipient              map[string]int
	// HangsUp drops the connection after each mail that it has accepted.
	HangsUp bool
	// Mechanisms, if any, are offered, and a sign-in is required. Only PLAIN and LOGIN succeed.
	Mechanisms []string
}

// Mail is one that was accepted.
type Mail struct{ Greeting, To, Content string }

// Server is a running one.
type Server struct {
	// Settings lead to it.
	Settings settings.Mail

	mutex    sync.Mutex
	habits   Habits
	accepted []Mail
	asked    int
}

// Start runs a server until the test ends.
func Start(t testing.TB, habits Habits) *Server {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	port := listener.Addr().(*net.TCPAddr).Port
	s := &Server{
		Settings: settings.Mail{Host: "127.0.0.1", Port: port, Security: "none", From: "portal@example.com"},
		habits:   habits,
	}
	if len(habits.Mechanisms) > 0 {
		s.Settings.Username = username
		s.Settings.Password = password
	}
	server := smtp.NewServer(smtp.BackendFunc(s.open))
	server.AllowInsecureAuth = true
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() { _ = server.Close() })
	return s
}

const username, password = "portal", "a relay's password"

// Become changes the habits, from the next connection.
func (s *Server) Become(habits Habits) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.habits = habits
}

// Accepted returns the mail so far.
func (s *Server) Accepted() []Mail {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.accepted)
}

// Recipients lists whom the accepted mails were for.
func (s *Server) Recipients() (all []string) {
	for _, mail := range s.Accepted() {
		all = append(all, mail.To)
	}
	return all
}

// Asked counts the recipients that it has been asked to take, whatever it answered.
func (s *Server) Asked() int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.asked
}

type session struct {
	Habits
	server            *Server
	connection        *smtp.Conn
	to                string
	signedIn, hasMail bool
}

func (s *Server) open(connection *smtp.Conn) (smtp.Session, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return &session{Habits: s.habits, server: s, connection: connection}, nil
}

func refusal(code int) error {
	if code == 0 {
		return nil
	}
	return &smtp.SMTPError{Code: code, EnhancedCode: smtp.EnhancedCodeNotSet, Message: "refused for the test"}
}

func (s *session) AuthMechanisms() []string { return s.Mechanisms }

func (s *session) Auth(mechanism string) (sasl.Server, error) {
	switch mechanism {
	case sasl.Plain:
		return sasl.NewPlainServer(func(_, name, secret string) error { return s.signIn(name, secret) }), nil
	case sasl.Login:
		return &login{session: s}, nil
	}
	return nil, smtp.ErrAuthFailed
}

func (s *session) signIn(name, secret string) error {
	if name != username || secret != password {
		return errors.New("wrong password")
	}
	s.signedIn = true
	return nil
}

// login asks for the name and then the password. The library has only the client's side.
type login struct {
	session *session
	name    string
}

func (l *login) Next(response []byte) (challenge []byte, done bool, err error) {
	switch {
	case len(response) == 0:
		return []byte("Username:"), false, nil
	case l.name == "":
		l.name = string(response)
		return []byte("Password:"), false, nil
	}
	return nil, true, l.session.signIn(l.name, string(response))
}

func (s *session) Mail(string, *smtp.MailOptions) error {
	if len(s.Mechanisms) > 0 && !s.signedIn {
		return smtp.ErrAuthRequired
	}
	return refusal(s.RefusesSender)
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	s.server.mutex.Lock()
	defer s.server.mutex.Unlock()
	s.server.asked++
	s.to = to
	return refusal(s.RefusesRecipient[to])
}

func (s *session) Data(from io.Reader) error {
	content, err := io.ReadAll(from)
	if err != nil {
		return err
	}
	if s.RefusesContent != 0 {
		return refusal(s.RefusesContent)
	}
	s.server.mutex.Lock()
	defer s.server.mutex.Unlock()
	mail := Mail{Greeting: s.connection.Hostname(), To: s.to, Content: string(content)}
	s.server.accepted = append(s.server.accepted, mail)
	s.hasMail = true
	return nil
}

// Reset is called once the answer to a mail has been sent.
func (s *session) Reset() {
	if s.HangsUp && s.hasMail {
		_ = s.connection.Conn().Close()
	}
}

func (s *session) Logout() error { return nil }
