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
)

func inboxOf(app *testapp.App, c *contracts.Contract, before int64) notices.Inbox {
	app.T.Helper()
	inbox, err := notices.InboxOf(app.Op().As(testapp.AsHolder(c)), c.CustomerID, before)
	testapp.Must(app.T, err)
	return inbox
}

func TestTheInboxTurnsAPageAfterThirtyNotices(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	for range 30 {
		app.Do(c.CustomerID, sending(c, ""))
	}
	expect.Equal(t, "the page after thirty", inboxOf(app, c, 0).OlderBefore, 0)

	app.Do(c.CustomerID, sending(c, ""))

	first := inboxOf(app, c, 0)
	second := inboxOf(app, c, first.OlderBefore)
	expect.Equal(t, "on the first page", len(first.Entries), 30)
	expect.Equal(t, "on the second", len(second.Entries), 1)
	expect.Equal(t, "the page after that", second.OlderBefore, 0)
}

func TestOnlyTheCustomerReadsANoticeAndOnlyOneThatWasShown(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	app.Do(c.CustomerID, sending(c, ""))
	shown := inboxOf(app, c, 0)
	app.Do(c.CustomerID, sending(c, ""))
	marking := func(op *usecase.Op) error { return notices.MarkRead(op, shown) }

	for name, actor := range map[string]access.Actor{
		"staff":              testapp.AsStaff(access.Admin, c),
		"a read-only member": testapp.AsReader(c),
	} {
		expect.Equal(t, "newly read by "+name, shown.NewlyReadBy(actor), false)
		expect.Refused(t, "marked by "+name, app.Act(actor, marking), fault.KindForbidden)
	}
	expect.Equal(t, "newly read by the holder", shown.NewlyReadBy(testapp.AsHolder(c)), true)
	testapp.Must(t, app.Act(testapp.AsHolder(c), marking))

	entries := inboxOf(app, c, 0).Entries
	expect.Equal(t, "the later one is unread", entries[0].Unread, true)
	expect.Equal(t, "the one shown is unread", entries[1].Unread, false)
}
