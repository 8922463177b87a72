package requests_test

import (
	"fmt"
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/requests"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func queueOf(app *testapp.App, actor access.Actor, filter requests.QueueFilter) requests.QueuePage {
	app.T.Helper()
	return testapp.MustCall(app, actor, func(op *usecase.Op) (requests.QueuePage, error) {
		return requests.Queue(op, filter)
	})
}

func referencesOn(page requests.QueuePage) (references []string) {
	for _, entry := range page.Entries {
		references = append(references, entry.Reference)
	}
	return references
}

func hired(app *testapp.App, name, email string) access.Actor {
	app.T.Helper()
	user := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (db.User, error) {
		return auth.AddStaff(op, email, name, access.Support, "")
	})
	return access.Actor{Kind: access.Staff, UserID: user.ID, Name: name, Role: access.Support}
}

func TestTheQueueIsNarrowedByKindStateAndAssignee(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	me := hired(app, "係員", "me@example.com")
	mine := opened(app, c, requests.New{Kind: requests.Size})
	exception := opened(app, c, requests.New{Kind: requests.Plan, Exception: true})
	waiting := opened(app, c, requests.New{Kind: requests.Plan, State: requests.Waiting})
	testapp.Must(t, app.Act(me, func(op *usecase.Op) error { return mine.Assign(op, me.UserID) }))

	for filter, want := range map[requests.QueueFilter][]string{
		{}:                              {mine.Reference, exception.Reference},
		{Kind: requests.Size}:           {mine.Reference},
		{Kind: requests.Exceptions}:     {exception.Reference},
		{State: requests.Waiting}:       {waiting.Reference},
		{Assigned: requests.Mine}:       {mine.Reference},
		{Assigned: requests.Unassigned}: {exception.Reference},
	} {
		expect.List(t, fmt.Sprintf("%+v", filter), referencesOn(queueOf(app, me, filter)), want...)
	}
	app.ExpectOnlyRole("the queue", access.Support, c, func(op *usecase.Op) error {
		_, err := requests.Queue(op, requests.QueueFilter{})
		return err
	})
}

func TestTheQueueComesFiftyToAPage(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	support := testapp.AsStaff(access.Support, nil)
	for range 50 {
		opened(app, c, requests.New{Kind: requests.Size})
	}
	expect.Equal(t, "next page of fifty", queueOf(app, support, requests.QueueFilter{}).Next, 0)

	last := opened(app, c, requests.New{Kind: requests.Size})

	first := queueOf(app, support, requests.QueueFilter{})
	second := queueOf(app, support, requests.QueueFilter{After: first.Next})
	expect.Equal(t, "entries on the first page", len(first.Entries), 50)
	expect.List(t, "the second page", referencesOn(second), last.Reference)
}

func TestTheQueueGivesEachEntrysAgeAndATasksErrand(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	opened(app, c, requests.New{Kind: requests.Task, Internal: true, Next: lang.Same("銀行に電話する")})
	opened(app, c, requests.New{Kind: requests.Size, Next: lang.Same("次の段取り")})
	app.SetDay("2026-12-23")

	entries := queueOf(app, testapp.AsStaff(access.Support, nil), requests.QueueFilter{}).Entries

	expect.Equal(t, "days since 20 December", entries[0].DaysOld, 3)
	expect.Equal(t, "the task's errand", entries[0].Errand.JA, "銀行に電話する")
	expect.Equal(t, "another request's errand", entries[1].Errand.JA, "")
}

func TestDisabledStaffAreNotOfferedAsAssignees(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	stays := hired(app, "残る人", "stays@example.com")
	left := hired(app, "辞めた人", "left@example.com")
	app.Do(0, func(op *usecase.Op) error {
		return auth.UpdateStaff(op, left.UserID, auth.StaffChange{Name: left.Name, Role: left.Role, Disabled: true})
	})

	assignees := testapp.MustCall(app, stays, requests.Assignees)

	expect.List(t, "assignees", assignees, requests.Assignee{UserID: stays.UserID, Name: "残る人"})
}
