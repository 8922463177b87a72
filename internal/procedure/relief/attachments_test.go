package relief_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

const pdf = "%PDF-1.7 a certificate"

func attaching(app *testapp.App, r *requests.Request, content string) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return requests.Attach(op, app.Reread(r), []byte(content)) }
}

func TestAnAttachmentIsTakenByItsContent(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := applied(app, app.AddSite(testapp.Site{}), flood(app), laterDueDates())

	for _, content := range []string{pdf, "\xff\xd8\xff.", "\x89PNG\r\n\x1a\n.", "RIFF....WEBPVP8 ", "....ftypheic."} {
		app.Do(0, attaching(app, r, content))
	}
	for _, content := range []string{
		"", "<html>a page</html>", "GIF89a", "....ftypqt  .", "....typeheic.", "....ftypheic",
	} {
		expect.Invalid(t, content, app.Try(0, attaching(app, r, content)), "file")
	}

	kept, err := app.Op().Q.Attachments(t.Context(), r.ID)
	testapp.Must(t, err)
	var types []string
	for _, file := range kept {
		types = append(types, file.ContentType)
	}
	expect.List(t, "types", types, "application/pdf", "image/jpeg", "image/png", "image/webp", "image/heic")
}

func TestAnApplicationTakesTenFilesOf20MB(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := applied(app, app.AddSite(testapp.Site{}), flood(app), laterDueDates())
	largest := pdf + string(make([]byte, 20*1024*1024-len(pdf)))

	expect.Invalid(t, "a byte over", app.Try(0, attaching(app, r, largest+".")), "file", "20 MB")
	expect.Allowed(t, "20 MB", app.Preview(access.Operator(), attaching(app, r, largest)))
	for range 10 {
		app.Do(0, attaching(app, r, pdf))
	}
	expect.Invalid(t, "an eleventh", app.Try(0, attaching(app, r, pdf)), "file", "10 files")
}

func TestACertificateHandsTheApplicationBackToStaffButReopensNoDecision(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := applied(app, c, flood(app), laterDueDates())
	testapp.Must(t, app.Decide(r, decisions.AskMore, "罹災証明書をお願いします"))

	testapp.Must(t, app.Act(testapp.AsHolder(c), attaching(app, r, pdf)))
	expect.Equal(t, "state", app.StateOf(r), requests.Open)

	testapp.Must(t, app.Decide(r, decisions.Approve, ""), app.Act(testapp.AsHolder(c), attaching(app, r, pdf)))
	expect.Equal(t, "state once granted", app.StateOf(r), requests.Done)
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "relief.attach"), 1)
	app.ExpectOnlyHolder("attaching", c, attaching(app, r, pdf))
}

func TestOnlyAnApplicationForReliefTakesAttachments(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := testapp.AsHolder(app.AddSite(testapp.Site{}))
	enquiry := testapp.MustCall(app, holder, func(op *usecase.Op) (*requests.Request, error) {
		return requests.Enquire(op, "", "", "件名", "内容")
	})

	expect.Refused(t, "attaching", app.Act(holder, attaching(app, enquiry, pdf)), fault.KindNotFound)
}
