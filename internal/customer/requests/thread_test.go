package requests_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/requests"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func replying(app *testapp.App, r *requests.Request) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return app.Reread(r).Reply(op, lang.Same("お客さまの返事")) }
}

func TestStaffNotesNeverReachTheCustomer(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := opened(app, c, requests.New{Kind: requests.Enquiry})

	app.Do(0, func(op *usecase.Op) error { return r.Note(op, lang.Same("内部のメモ")) })

	withNotes, err := r.ThreadWithNotes(app.Op())
	testapp.Must(t, err)
	expect.Contains(t, "staff's thread", db.JSON(withNotes), "内部のメモ")
	expect.Lacks(t, "what the customer reads", app.ThreadOf(r)+app.InboxOf(c), "内部のメモ")
}

func TestAReplyHandsALiveRequestOrAnAnsweredEnquiryBackToStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, n := range []requests.New{
		{Kind: requests.Size, State: requests.Open},
		{Kind: requests.Size, State: requests.Waiting},
		{Kind: requests.Enquiry, State: requests.Done},
	} {
		c := app.AddSite(testapp.Site{})
		r := opened(app, c, n)

		testapp.Must(t, app.Act(testapp.AsHolder(c), replying(app, r)))

		expect.Equal(t, "state", app.StateOf(r), requests.Open)
		expect.Equal(t, "version", app.Reread(r).Version, 2)
		expect.Contains(t, "thread", app.ThreadOf(r), "お客さまの返事")
		expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "request."+r.Kind), 2)
	}
}

func TestAReplyCannotReopenADecisionNorStandInForAConfirmedAddress(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	for _, n := range []requests.New{
		{Kind: requests.Size, State: requests.Done},
		{Kind: requests.Size, State: requests.Booked},
		{Kind: requests.Size, State: requests.Rejected},
		{Kind: requests.Enquiry, State: requests.Rejected},
		{Kind: requests.Application, State: requests.Unverified},
		{Kind: requests.Termination, State: requests.Waiting},
	} {
		err := app.Act(testapp.AsHolder(c), replying(app, opened(app, c, n)))

		expect.Refused(t, string(n.Kind)+", "+string(n.State), err, fault.KindConflict, "It has already")
	}
}

func TestAnotherCustomerOrAReadOnlyMemberCannotReply(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, other := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	reply := replying(app, opened(app, c, requests.New{Kind: requests.Enquiry}))

	expect.Refused(t, "another customer", app.Act(testapp.AsHolder(other), reply), fault.KindNotFound)
	expect.Refused(t, "a read-only member", app.Act(testapp.AsReader(c), reply), fault.KindForbidden)
	expect.Allowed(t, "whoever holds its link", app.Act(testapp.AsVisitor(), reply))
}

func TestARequestIsAssignedOnlyByStaffAndOnlyToStaffAtWork(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := opened(app, c, requests.New{Kind: requests.Enquiry})
	staff := func(email string) db.User {
		return testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (db.User, error) {
			return auth.AddStaff(op, email, "係 "+email, access.Support, "")
		})
	}
	atWork, left := staff("a@example.com"), staff("b@example.com")
	app.Do(0, func(op *usecase.Op) error {
		return auth.UpdateStaff(op, left.ID, auth.StaffChange{Name: left.Name, Role: access.Support, Disabled: true})
	})
	assigning := func(userID int64) func(*usecase.Op) error {
		return func(op *usecase.Op) error { return app.Reread(r).Assign(op, userID) }
	}

	app.ExpectOnlyRole("assigning", access.Support, c, assigning(atWork.ID))
	expect.Refused(t, "to someone disabled", app.Try(0, assigning(left.ID)), fault.KindNotFound)
	expect.Refused(t, "to nobody we know", app.Try(0, assigning(999)), fault.KindNotFound)
	app.Do(0, assigning(atWork.ID))
	expect.Equal(t, "assignee", app.Reread(r).AssigneeID.ID(), atWork.ID)
	app.Do(0, assigning(0))
	expect.Equal(t, "assignee once cleared", app.Reread(r).AssigneeID.ID(), 0)

	withNotes, err := r.ThreadWithNotes(app.Op())
	testapp.Must(t, err)
	expect.Contains(t, "staff's thread", db.JSON(withNotes), "Assigned to 係 a@example.com", "Unassigned")
}

func TestAnyoneButAReadOnlyMemberCanEnquire(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	enquiring := func(op *usecase.Op) (*requests.Request, error) {
		return requests.Enquire(op, "問合 太郎", "visitor@example.com", "件名の例", "内容の例")
	}

	_, readOnly := testapp.Call(app, testapp.AsReader(c), enquiring)
	visitors := testapp.MustCall(app, testapp.AsVisitor(), enquiring)
	customers := testapp.MustCall(app, testapp.AsHolder(c), enquiring)

	expect.Refused(t, "a read-only member", readOnly, fault.KindForbidden)
	expect.Equal(t, "facts", app.FactsOf(visitors), "Subject: 件名の例\nMessage: 内容の例\n")
	expect.Equal(t, "mail to the typed address", len(app.MailTo("visitor@example.com")), 1)
	expect.Equal(t, "the customer's is on their account", customers.CustomerID.ID(), c.CustomerID)
}
