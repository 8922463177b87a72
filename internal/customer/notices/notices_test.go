package notices_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

const address = "someone@example.com"

func sample() notices.Notice {
	return notices.Notice{Title: lang.Given("題名", "A title"), Body: lang.Given("本文", "A body"), Link: "/bills"}
}

func sending(c *contracts.Contract, once string) func(*usecase.Op) error {
	n := sample()
	n.Once = once
	return func(op *usecase.Op) error { return notices.Send(op, c.CustomerID, n) }
}

func outbox(app *testapp.App) []db.Outbox {
	app.T.Helper()
	waiting, err := app.Op().Q.NewestMail(app.T.Context())
	testapp.Must(app.T, err)
	return waiting
}

// mailed returns the body of a notice as it is mailed in English.
func mailed(app *testapp.App, n notices.Notice) string {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) error { return notices.Mail(op, address, lang.EN, n) })
	return app.MailTo(address)[0]
}

func TestANoticeGoesToItsOwnCustomersInboxAndMailbox(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, other := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})

	app.Do(0, sending(c, ""))

	expect.Equal(t, "inbox", app.InboxOf(c), "A title\nA body\n")
	expect.Equal(t, "another inbox", app.InboxOf(other), "")
	expect.List(t, "mail", app.MailTo(app.CustomerOf(c).Email),
		"題名\n\n本文\n\nhttp://localhost/bills\n\n-- \nきたあかり電力株式会社（架空）\n011-000-0000（平日 9:00–17:00）\n")
	expect.Equal(t, "subject", outbox(app)[0].Subject, "【きたあかり電力】題名")
	expect.Lacks(t, "the stored mail", outbox(app)[0].Sealed, "本文", "/bills")
}

func TestANoticeToNobodyIsRefused(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	err := app.Try(0, func(op *usecase.Op) error { return notices.Send(op, 999, sample()) })

	expect.Refused(t, "sending", err, fault.KindNotFound)
}

func TestMailIsInTheCustomersLanguageAndNeedsAnAddress(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	customer := app.CustomerOf(c)

	for _, email := range []string{"", address} {
		customer.Email, customer.Lang = email, lang.EN
		app.Do(0, func(op *usecase.Op) error { return notices.SendTo(op, customer, sample()) })
	}

	expect.Equal(t, "notices", app.Notices(c, "A title"), 2)
	expect.Equal(t, "mail", len(outbox(app)), 1)
	expect.Contains(t, "mail", app.MailTo(address)[0], "A title\n\nA body")
}

func TestANamedNoticeNeverGoesOutTwice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	for _, once := range []string{"a", "a", "b", "", ""} {
		app.Do(0, sending(c, once))
	}

	expect.Equal(t, "notices", app.Notices(c, "A title"), 4)
	expect.Equal(t, "mail", len(outbox(app)), 4)
}

func TestWhatIsRolledBackIsNeverTold(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	testapp.Must(t, app.Preview(access.Operator(), sending(c, "")))

	expect.Equal(t, "inbox", app.InboxOf(c), "")
	expect.Equal(t, "mail", len(outbox(app)), 0)
}

func TestWithdrawingMarksOnlyTheNamedNoticesAndSaysIfThereWereAny(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	for _, once := range []string{"a", "b", ""} {
		app.Do(0, sending(c, once))
	}
	withdraw := func(names ...string) bool {
		return testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (bool, error) {
			return notices.Withdraw(op, names...)
		})
	}

	expect.Equal(t, "found", withdraw("a", "never sent"), true)
	expect.Equal(t, "found again", withdraw("a"), false)
	expect.Equal(t, "found with no name", withdraw(""), false)
	expect.Equal(t, "notices left", app.Notices(c, "A title"), 2)
}

func TestAMailedLinkLeadsToTheAddressThatServesItsPage(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	forStaff, noLink := sample(), sample()
	forStaff.Link, noLink.Link = "/staff/reset/x", ""

	expect.Contains(t, "the console beside the portal", mailed(app, forStaff), "http://localhost/staff/reset/x")
	expect.Lacks(t, "no link", mailed(app, noLink), "http")

	app.Settings.Server.StaffURL = "https://console.example.com"
	expect.Contains(t, "the console apart", mailed(app, forStaff), "https://console.example.com/staff/reset/x")
	expect.Contains(t, "a customer's page", mailed(app, sample()), "http://localhost/bills")

	app.Settings.Server.URL = ""
	expect.Lacks(t, "with no address set", mailed(app, sample()), "/bills")
}

func TestASubjectStaysOnOneLine(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	n := sample()
	n.Title = lang.Same("two\r\nlines")

	mailed(app, n)

	expect.Lacks(t, "subject", outbox(app)[0].Subject, "\r", "\n")
}
