package usecase_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func auditOf(app *testapp.App, customerID int64) []db.AuditEntry {
	entries, err := app.Op().Q.CustomerAudit(app.T.Context(), customerID)
	testapp.Must(app.T, err)
	return entries
}

func TestAnAuditEntryNamesItsActorAndIsChainedToTheOneBefore(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	for _, action := range []string{"first", "second"} {
		testapp.Must(t, app.Act(testapp.AsStaff(access.Support, c), func(op *usecase.Op) error {
			return op.Audit(action, c.CustomerID, lang.Same("done"))
		}))
	}

	entries := auditOf(app, c.CustomerID)
	second, first := entries[0], entries[1]
	expect.List(t, "who and what", []string{second.ActorKind, second.ActorName, second.Action},
		"staff", testapp.StaffName, "second")
	holds := func(previous string, e db.AuditEntry) bool {
		return usecase.AuditHash(app.Secrets, previous, e) == e.Hash
	}
	expect.Equal(t, "after the first", holds(first.Hash, second), true)
	expect.Equal(t, "with the first left out", holds("", second), false)
	second.ActorName = "someone else"
	expect.Equal(t, "once altered", holds(first.Hash, second), false)
}

func TestAPersonalDetailIsKeptBesideItsOwnEntry(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	id := app.AddSite(testapp.Site{}).CustomerID
	app.Do(id, func(op *usecase.Op) error { return op.Audit("plain", id, lang.Same("閲覧")) })

	app.Do(id, func(op *usecase.Op) error {
		return op.AuditPersonal("personal", id, lang.Same("訂正"), lang.Same("見本 花子"))
	})

	entries := auditOf(app, id)
	expect.Equal(t, "the stored summary", entries[0].SummaryText.JA, "訂正")
	testapp.Must(t, app.Op().ShowDetails(entries, id))
	expect.Equal(t, "the shown summary", entries[0].SummaryText.JA, "訂正：見本 花子")
	expect.Equal(t, "the entry before", entries[1].SummaryText.JA, "閲覧")
}
