package requests_test

import (
	"strings"
	"testing"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func adding(n requests.New) func(*usecase.Op) (*requests.Request, error) {
	return func(op *usecase.Op) (*requests.Request, error) { return requests.Add(op, n) }
}

// opened is a request of a contract's customer.
func opened(app *testapp.App, c *contracts.Contract, n requests.New) *requests.Request {
	app.T.Helper()
	n.CustomerID = c.CustomerID
	return testapp.MustCall(app, testapp.AsHolder(c), adding(n))
}

func move(app *testapp.App, r *requests.Request, to requests.State) {
	app.T.Helper()
	testapp.Must(app.T, app.Act(testapp.AsStaff(access.Support, nil), func(op *usecase.Op) error {
		return r.Move(op, to, lang.Same("担当の説明"))
	}))
}

func TestARequestGetsAReferenceAThreadANoticeAndAnAuditEntry(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	r := opened(app, c, requests.New{Kind: requests.Size, Name: "別の名前", Next: lang.Same("次の段取り")})
	second := opened(app, c, requests.New{Kind: requests.Size})

	expect.List(t, "references", []string{r.Reference, second.Reference}, "R2612-00001", "R2612-00002")
	expect.Equal(t, "state", app.StateOf(r), requests.Open)
	expect.Equal(t, "name", r.Name, app.CustomerOf(c).Name)
	expect.Equal(t, "thread", app.ThreadOf(r), "次の段取り\n")
	expect.Contains(t, "inbox", app.InboxOf(c), "Received: Change of size\n次の段取り\nReference: R2612-00001")
	expect.Lacks(t, "inbox", app.InboxOf(c), "Handled by")
	expect.Contains(t, "mail", app.MailTo(app.CustomerOf(c).Email)[0], "/requests/R2612-00002")
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "request.size"), 2)
}

func TestATerminationNoticeIsNotTitledAsIfTheCustomerHadAskedForIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	opened(app, c, requests.New{Kind: requests.Termination})

	expect.Equal(t, "notices", app.Notices(c, "Termination notice"), 1)
	expect.Lacks(t, "inbox", app.InboxOf(c), "Received")
}

func TestARequestsDetailsAreEncryptedAndBlankFactsLeftOut(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	r := opened(app, app.AddSite(testapp.Site{}), requests.New{
		Kind: requests.Mandate,
		Data: db.JSON("7654321"),
		Facts: []requests.Fact{
			requests.Is(lang.T("口座"), lang.Same("secret fact")), requests.Is(lang.Given("空", "Blank"), lang.Text{}),
		},
	})

	stored := app.Reread(r)
	data, err := requests.Data[string](stored)
	testapp.Must(t, err)
	expect.Equal(t, "data", data, "7654321")
	expect.Equal(t, "facts", app.FactsOf(r), "Account: secret fact\n")
	expect.Lacks(t, "the stored row", stored.Sealed, "7654321", "secret fact")
}

func TestAnErasedRequestStillOpensAndADamagedOneDoesNot(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	_, erased := requests.Load(app.Op(), db.Request{Sealed: ""})
	_, damaged := requests.Load(app.Op(), db.Request{Sealed: "not what we sealed"})

	expect.Allowed(t, "erased", erased)
	expect.Equal(t, "the damaged one fails", damaged != nil, true)
}

func TestEachMoveIsANewVersionThatIsToldAndAudited(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := opened(app, c, requests.New{Kind: requests.Size})

	move(app, r, requests.Rejected)

	expect.Equal(t, "version", app.Reread(r).Version, 2)
	expect.Equal(t, "state", app.StateOf(r), requests.Rejected)
	expect.Contains(t, "thread", app.ThreadOf(r), "担当の説明")
	expect.Contains(t, "inbox",
		app.InboxOf(c), "Change of size: Declined\n担当の説明", "Handled by: "+testapp.StaffName)
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "request.size"), 2)
}

func TestOneThingIsNotAskedTwiceWhileTheFirstRequestIsLive(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	about := func(id int64) requests.New {
		return requests.New{Kind: requests.Plan, Subject: requests.Subject(requests.Plan, id)}
	}
	again := func(id int64) error { return app.Preview(access.Operator(), testapp.ErrorOf(adding(about(id)))) }
	first := opened(app, c, about(1))

	expect.Allowed(t, "about another contract", again(2))
	for _, state := range []requests.State{requests.Open, requests.Waiting, requests.Booked} {
		move(app, first, state)
		expect.Refused(t, string(state), again(1), fault.KindConflict, first.Reference)
	}
	for _, state := range []requests.State{requests.Done, requests.Rejected, requests.Withdrawn} {
		move(app, first, state)
		expect.Allowed(t, string(state), again(1))
	}
}

func TestStaffGetATaskOnceAndTheCustomerNeverSeesIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	for _, subject := range []string{"post 1", "post 1", "", ""} {
		testapp.Must(t, app.Act(testapp.AsHolder(c), func(op *usecase.Op) error {
			return requests.AddTask(op, requests.New{CustomerID: c.CustomerID, Subject: subject})
		}))
	}

	tasks := app.Queue(requests.Task)
	expect.Equal(t, "tasks: one on the subject, and two on none", len(tasks), 3)
	expect.Equal(t, "inbox", app.InboxOf(c), "")
	_, err := requests.Own(app.Op().As(testapp.AsHolder(c)), tasks[0].Reference)
	expect.Refused(t, "opening it", err, fault.KindNotFound)
}

func TestARequestOpensOnlyForItsCustomerAndForStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := opened(app, c, requests.New{Kind: requests.Size})
	visitors := testapp.MustCall(app, testapp.AsVisitor(), adding(requests.New{Kind: requests.Enquiry}))
	own := func(actor access.Actor, r *requests.Request) error {
		_, err := requests.Own(app.Op().As(actor), r.Reference)
		return err
	}

	expect.Allowed(t, "a member of its account", own(testapp.AsReader(c), r))
	expect.Refused(t, "another customer", own(testapp.AsHolder(app.AddSite(testapp.Site{})), r), fault.KindNotFound)
	expect.Refused(t, "a visitor, at another visitor's", own(testapp.AsVisitor(), visitors), fault.KindNotFound)
	app.ExpectOnlyRole("opening any request", access.Support, c, func(op *usecase.Op) error {
		_, err := requests.ForStaff(op, r.Reference)
		return err
	})
}

func follow(app *testapp.App, r *requests.Request, path string) (requests.Key, error) {
	_, key, err := requests.Follow(app.Op(), r.Reference, path[strings.LastIndex(path, "/")+1:])
	return key, err
}

func TestAPublicLinkOpensOnlyItsOwnRequestAndSaysWhichKeyItHolds(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	enquiry := requests.New{Kind: requests.Enquiry, Email: "visitor@example.com"}
	other := testapp.MustCall(app, testapp.AsVisitor(), adding(enquiry))
	r := testapp.MustCall(app, testapp.AsVisitor(), adding(enquiry))

	for want, path := range map[requests.Key]string{
		requests.Receipt: r.FollowPath(app.App, requests.Receipt),
		requests.Mailed:  app.MailedLink("visitor@example.com", "/follow/"),
	} {
		key, err := follow(app, r, path)
		expect.Allowed(t, string(want), err)
		expect.Equal(t, "key", key, want)
		_, err = follow(app, other, path)
		expect.Refused(t, "on another request", err, fault.KindNotFound)
	}
	_, err := follow(app, r, "/")
	expect.Refused(t, "with no signature", err, fault.KindNotFound)
}

func TestAPublicLinkWorksFor60DaysAfterTheRequestLastChanged(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := testapp.MustCall(app, testapp.AsVisitor(), adding(requests.New{Kind: requests.Enquiry}))
	path := r.FollowPath(app.App, requests.Mailed)
	changed := testapp.Start.AddDate(0, 0, 10)
	app.SetTime(changed)
	move(app, r, requests.Done)

	app.SetTime(changed.AddDate(0, 0, 60).Add(-time.Second))
	_, inTime := follow(app, r, path)
	app.SetTime(changed.AddDate(0, 0, 60))
	_, late := follow(app, r, path)

	expect.Allowed(t, "in its last second", inTime)
	expect.Refused(t, "after it", late, fault.KindNotFound)
}

func TestTheAttestationCoversOfficersAndTheFutureAndNewWordingNeedsANewVersion(t *testing.T) {
	t.Parallel()
	// Evidence that is already kept names these versions, so none may ever change.
	released := map[string]string{"1": "2f1544b149c84186d8504551e105d46545784b93b79a5c5b35276729c7eccaf3"}

	expect.Equal(t, "hash", secret.Digest(requests.AttestationWording), released[requests.AttestationVersion])
	expect.Contains(t, "wording",
		requests.AttestationWording, "代表者", "役員", "支配する者", "社会的に非難", "これからも")
}
