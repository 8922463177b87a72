package scheduler_test

import (
	"testing"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func rowsIn(app *testapp.App, table string) (count int) {
	app.T.Helper()
	testapp.Must(app.T, app.SQL().QueryRowContext(app.T.Context(), "SELECT COUNT(*) FROM "+table).Scan(&count))
	return count
}

func TestSessionsLinksAndWhatWasTypedAreDeletedOnceTheyExpire(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	limit := testapp.Start.Add(12 * time.Hour)
	until := db.At(limit)
	app.Do(0, func(op *usecase.Op) error {
		user, err := auth.AddStaff(op, "staff@example.com", "係", access.Support, "")
		testapp.Must(t, err)
		_, err = auth.StartSession(op, user, auth.Client{})
		testapp.Must(t, err)
		testapp.Must(t, op.Q.SaveDraft(op, "draft", "typed", until))
		testapp.Must(t, op.Q.AddSubmission(op, "sent", "/", until))
		testapp.Must(t, op.Q.AddToken(op, db.AddTokenParams{TokenHash: "link", ExpiresAt: until}))
		testapp.Must(t, op.Q.AddUploadPart(op, db.AddUploadPartParams{Content: []byte("file"), ExpiresAt: until}))
		_, err = op.Q.CountAttempt(op, "guess", until)
		return err
	})
	tables := []string{"sessions", "drafts", "submissions", "tokens", "upload_parts", "throttles"}

	tickAt(app, limit)
	for _, table := range tables {
		expect.Equal(t, table+" at the limit", rowsIn(app, table), 1)
	}
	tickAt(app, limit.Add(time.Second))
	for _, table := range tables {
		expect.Equal(t, table+" a second later", rowsIn(app, table), 0)
	}
}

func TestAJobsRecordIsKeptFor30Days(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (int64, error) {
		return op.Q.AddJob(op, db.AddJobParams{CreatedAt: op.Instant()})
	})

	app.GoTo("2027-01-19")
	expect.Equal(t, "after 30 days", rowsIn(app, "jobs"), 1)
	app.GoTo("2027-01-20")
	expect.Equal(t, "after 31", rowsIn(app, "jobs"), 0)
}
