package mailer_test

import (
	"fmt"
	"testing"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/mailer"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/testapp/mailserver"
	"mypage/lang"
)

type office struct {
	*testapp.App
	server *mailserver.Server
}

func withServer(t *testing.T, habits mailserver.Habits) office {
	t.Helper()
	o := office{App: testapp.New(t), server: mailserver.Start(t, habits)}
	o.Settings.Mail = o.server.Settings
	return o
}

func (o office) mail(addresses ...string) {
	for _, to := range addresses {
		o.Do(0, func(op *usecase.Op) error {
			return notices.Mail(op, to, lang.JA, notices.Notice{Title: lang.Same("件名")})
		})
	}
}

// deliver empties the outbox, and does so again a day later.
func (o office) deliver() mailer.Backlog {
	for range 2 {
		testapp.Must(o.T, mailer.Deliver(o.T.Context(), o.App.App))
		o.SetTime(o.Clock().Add(24 * time.Hour))
	}
	backlog, err := mailer.ReadBacklog(o.Op())
	testapp.Must(o.T, err)
	return backlog
}

func (o office) tell(c *contracts.Contract, title string, purpose notices.Purpose) {
	notice := notices.Notice{Title: lang.Same(title), Formal: notices.Formal{Purpose: purpose, ContractID: c.ID}}
	o.Do(0, func(op *usecase.Op) error { return notices.Send(op, c.CustomerID, notice) })
}

func TestAMailThatWasAcceptedIsSentThoughTheServerThenHangsUp(t *testing.T) {
	t.Parallel()
	o := withServer(t, mailserver.Habits{HangsUp: true})
	o.mail("a@example.com", "b@example.com", "c@example.com")

	testapp.Must(t, mailer.Deliver(t.Context(), o.App.App))

	expect.List(t, "in one round", o.server.Recipients(), "a@example.com", "b@example.com", "c@example.com")
	expect.Equal(t, "waiting", o.deliver().Waiting, 0)
	expect.Equal(t, "in all", len(o.server.Accepted()), 3)
}

func TestA5xxIsFinalMarksTheAddressAndSendsNoticesByPost(t *testing.T) {
	t.Parallel()
	for _, habits := range []mailserver.Habits{
		{RefusesRecipient: map[string]int{"t0@example.com": 550}},
		{RefusesContent: 554},
	} {
		o := withServer(t, habits)
		c := o.AddHome(0, "2026-11-01")
		o.tell(c, "first", notices.ForChange)
		testapp.Must(t, mailer.Deliver(t.Context(), o.App.App))
		expect.List(t, "letters, at once", o.LetterTitles(c), "first")
		o.tell(c, "second", notices.ForChange)
		o.tell(c, "informal", "")
		o.Do(0, mailer.RetryNow)

		backlog := o.deliver()

		expect.Equal(t, "attempts", o.server.Asked(), 1)
		expect.List(t, "letters", o.LetterTitles(c), "first", "second")
		expect.List(t, "waiting, and refused", []int{int(backlog.Waiting), len(backlog.Refused)}, 0, 1)
		expect.Equal(t, "tasks", o.TasksSaying("new email address"), 1)
		cause, err := mailer.RefusalOf(o.Op(), "t0@example.com")
		expect.Contains(t, "the mark", fmt.Sprint(cause, err), "refused for the test")
	}
}

func TestAMarkGoesWhenStaffLiftItOrAnotherMailGetsThrough(t *testing.T) {
	t.Parallel()
	o := withServer(t, mailserver.Habits{RefusesContent: 550})
	o.mail("a@example.com", "b@example.com", "c@example.com")
	o.deliver()
	o.server.Become(mailserver.Habits{})
	unmark := func(op *usecase.Op) error { return mailer.Unmark(op, "a@example.com") }
	o.ExpectOnlyRole("lifting", access.Support, o.AddSite(testapp.Site{}), unmark)

	o.Do(0, unmark)
	o.mail("b@example.com")
	backlog := o.deliver()

	expect.List(t, "sent", o.server.Recipients(), "a@example.com", "b@example.com")
	expect.Equal(t, "still marked", len(backlog.Refused) == 1 && backlog.Refused[0].Recipient == "c@example.com", true)
}

func TestARefusalOfUsOrAPassingOneMarksNobody(t *testing.T) {
	t.Parallel()
	for _, habits := range []mailserver.Habits{
		{RefusesSender: 550},
		{RefusesRecipient: map[string]int{"a@example.com": 530}},
		{RefusesRecipient: map[string]int{"a@example.com": 451}},
	} {
		o := withServer(t, habits)
		o.mail("a@example.com")
		expect.Equal(t, "refused", len(o.deliver().Refused), 0)

		o.server.Become(mailserver.Habits{})
		o.deliver()

		expect.List(t, "sent once it is mended", o.server.Recipients(), "a@example.com")
	}
}

func TestWeSignInInAWayThatTheServerTakes(t *testing.T) {
	t.Parallel()
	for _, offered := range [][]string{{"PLAIN"}, {"NTLM", "CRAM-MD5", "PLAIN"}, {"LOGIN"}, {"NTLM", "LOGIN"}} {
		o := withServer(t, mailserver.Habits{Mechanisms: offered})
		o.mail("a@example.com")

		o.deliver()

		expect.List(t, fmt.Sprint(offered), o.server.Recipients(), "a@example.com")
	}
}

func TestWeGreetWithOurOwnHostName(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ portal, hello, want string }{
		{portal: "https://mypage.example.jp:8443", want: "mypage.example.jp"},
		{portal: "https://mypage.example.jp", hello: "out.example.jp", want: "out.example.jp"},
		{portal: "http://127.0.0.1:8080", want: "example.com"},
	} {
		o := withServer(t, mailserver.Habits{})
		o.Settings.Server.URL = test.portal
		o.Settings.Mail.Hello = test.hello
		o.mail("a@example.com")

		o.deliver()

		expect.Equal(t, test.portal, o.server.Accepted()[0].Greeting, test.want)
	}
}
