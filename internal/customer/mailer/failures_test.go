package mailer_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/mailer"
	"mypage/internal/customer/notices"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func TestRetryingGivesAFailedMailAllItsAttemptsAgain(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	support := testapp.AsStaff(access.Support, nil)
	app.Do(0, func(op *usecase.Op) error {
		return notices.Mail(op, "nobody@example.com", lang.JA, notices.Notice{Title: lang.Same("件名")})
	})
	expect.Equal(t, "failing before it is tried", testapp.MustCall(app, support, mailer.AnyFailing), false)
	app.Do(0, func(op *usecase.Op) error {
		return op.Q.PostponeMail(op, db.PostponeMailParams{ID: 1, Attempts: 3, LastError: "no such user"})
	})
	expect.Equal(t, "failing once it is tried", testapp.MustCall(app, support, mailer.AnyFailing), true)
	expect.Equal(t, "attempts made", testapp.MustCall(app, support, mailer.ReadBacklog).Failures[0].Attempts, 3)

	testapp.Must(t, app.Act(support, mailer.RetryNow))

	failure := testapp.MustCall(app, support, mailer.ReadBacklog).Failures[0]
	expect.Equal(t, "attempts counted", failure.Attempts, 0)
	expect.Equal(t, "cause", failure.Cause, "no such user")
	app.ExpectOnlyRole("retrying", access.Support, app.AddSite(testapp.Site{}), mailer.RetryNow)
}
