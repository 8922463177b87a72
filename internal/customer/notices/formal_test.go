package notices_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/notices"
	"mypage/internal/procedure/letters"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

const byPost = true

// warned sends a formal notice, with a mail server set up.
func warned(app *testapp.App, c *contracts.Contract) {
	app.T.Helper()
	app.Settings.Mail.Host = "mail.invalid" // nothing here delivers mail
	app.Do(0, func(op *usecase.Op) error {
		return notices.Send(op, c.CustomerID, notices.Notice{
			Title:  lang.Same("Warning"),
			Formal: notices.Formal{Purpose: notices.ForWarning, ContractID: c.ID},
		})
	})
}

func sentOn(app *testapp.App, c *contracts.Contract) billing.Date {
	app.T.Helper()
	day, err := notices.SentOn(app.Op(), c.ID, notices.ForWarning, testapp.Date("2026-12-20"))
	testapp.Must(app.T, err)
	return day
}

func TestAFormalNoticeIsSentWhenTheMailServerTakesIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	warned(app, c)
	expect.Date(t, "while it is in the outbox", sentOn(app, c), "")

	app.SetDay("2026-12-21")
	outbox, err := app.Op().Q.NewestMail(t.Context())
	testapp.Must(t, err)
	app.Do(0, func(op *usecase.Op) error { return notices.Mailed(op, outbox[0].ID) })

	app.GoTo("2026-12-30")
	expect.Date(t, "sent", sentOn(app, c), "2026-12-21")
	expect.List(t, "letters", app.LetterTitles(c))
}

func TestAFormalNoticeWhoseMailDoesNotLeaveInThreeDaysIsPosted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	warned(app, c)
	app.GoTo("2026-12-22")
	expect.List(t, "after two days", app.LetterTitles(c))
	app.GoTo("2026-12-23")
	expect.List(t, "after three", app.LetterTitles(c), "Warning")
	expect.Equal(t, "with no postal address, it goes to", app.Letters(c)[0].To.Address, c.Address)

	posted := app.Letters(c)[0].ID
	app.PostLetters(c)

	expect.Date(t, "sent", sentOn(app, c), "2026-12-23")
	again := func(op *usecase.Op) error { return letters.Posted(op, []int64{posted}) }
	expect.Refused(t, "posting it again", app.Try(0, again), fault.KindConflict)
	expect.Refused(t, "by a customer", app.Act(testapp.AsHolder(c), again), fault.KindForbidden)
}

func TestWithoutConsentAFormalNoticeIsPostedAndItsMailStartsNoClock(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	testapp.Must(t, app.Act(testapp.AsHolder(c), func(op *usecase.Op) error {
		return customers.ChoosePost(op, byPost)
	}))
	warned(app, c)
	outbox, err := app.Op().Q.NewestMail(t.Context())
	testapp.Must(t, err)

	app.Do(0, func(op *usecase.Op) error { return notices.Mailed(op, outbox[0].ID) })

	expect.Date(t, "sent", sentOn(app, c), "")
	expect.List(t, "letters", app.LetterTitles(c), "Warning")
}

func TestAFormalNoticeIsPostedAtOnceToAnAddressThatMailHasGivenUpOn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	warned(app, c)
	_, err := app.SQL().ExecContext(t.Context(), "UPDATE outbox SET attempts = $1", notices.MaxMailAttempts)
	testapp.Must(t, err)

	warned(app, c)

	expect.List(t, "letters", app.LetterTitles(c), "Warning")
}

func TestRecallTakesBackOnlyTheNoticesAskedForAndNoneThatHasLeft(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	app.EditCustomer(c, func(customer *db.Customer) { customer.ByPost = true })
	none := func(db.Delivery) bool { return false }
	all := func(db.Delivery) bool { return true }
	recall := func(unwanted func(db.Delivery) bool) {
		app.Do(0, func(op *usecase.Op) error { return notices.Recall(op, c.ID, unwanted) })
	}
	warned(app, c)
	recall(none)
	expect.List(t, "letters", app.LetterTitles(c), "Warning")
	app.SetDay("2026-12-22")
	app.PostLetters(c)

	recall(all)

	expect.Date(t, "sent", sentOn(app, c), "2026-12-22")
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "letter.post"), 1)
}
