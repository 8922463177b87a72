package decisions_test

import (
	"fmt"
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

// opened is a bare request of a contract's customer.
func opened(app *testapp.App, c *contracts.Contract, n requests.New) *requests.Request {
	app.T.Helper()
	n.CustomerID = c.CustomerID
	return testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return requests.Add(op, n)
	})
}

func registeredAccount(app *testapp.App, c *contracts.Contract) *requests.Request {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return payments.RegisterAccount(op, c.ID, testapp.SampleAccount())
	})
}

func hasMandate(app *testapp.App, c *contracts.Contract, state string) bool {
	app.T.Helper()
	mandate, err := c.Mandate(app.Op(), state)
	testapp.Must(app.T, err)
	return mandate.ID != 0
}

// deciding acts on the request at the version that r was read at.
func deciding(
	r *requests.Request, d decisions.Decision, words string,
) func(*usecase.Op) ([]invoicing.Correction, error) {
	return func(op *usecase.Op) ([]invoicing.Correction, error) {
		return decisions.Decide(op, r.Reference, r.Version, d, words)
	}
}

func TestEachRequestOffersOnlyTheDecisionsThatFitIt(t *testing.T) {
	t.Parallel()
	op := testapp.New(t).Op()
	for _, c := range []struct {
		row  db.Request
		want string
	}{
		{row: db.Request{Kind: "plan", State: "open"}, want: "[approve ask decline]"},
		{row: db.Request{Kind: "plan", State: "waiting"}, want: "[approve ask decline]"},
		{row: db.Request{Kind: "plan", State: "booked"}, want: "[]"},
		{row: db.Request{Kind: "plan", State: "done"}, want: "[]"},
		{row: db.Request{Kind: "plan", State: "withdrawn"}, want: "[]"},
		{row: db.Request{Kind: "application", State: "open"}, want: "[ask decline]"},
		{row: db.Request{Kind: "cooling_off", State: "open"}, want: "[ask decline]"},
		{row: db.Request{Kind: "cooling_off", State: "open", ContractID: 1}, want: "[approve ask decline]"},
		{row: db.Request{Kind: "relief", State: "open"}, want: "[approve ask decline]"},
		{row: db.Request{Kind: "relief", State: "done"}, want: "[revoke]"},
		{row: db.Request{Kind: "relief", State: "rejected"}, want: "[]"},
		{row: db.Request{Kind: "termination", State: "waiting"}, want: "[revoke]"},
		{row: db.Request{Kind: "termination", State: "done"}, want: "[]"},
		{row: db.Request{Kind: "enquiry", State: "open"}, want: "[approve ask]"},
		{row: db.Request{Kind: "task", State: "open", Internal: true}, want: "[approve decline]"},
	} {
		got, err := decisions.Decisions(op, &requests.Request{Request: c.row})
		testapp.Must(t, err)
		expect.Equal(t, c.row.Kind+", "+c.row.State, fmt.Sprint(got), c.want)
	}
}

func TestSupportDecidesRequestsButMoneyAndTerminationNeedBilling(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	for kind, least := range map[requests.Kind]access.Role{
		requests.Application: access.Support,
		requests.CoolingOff:  access.Support,
		requests.Plan:        access.Support,
		requests.Size:        access.Support,
		requests.Extension:   access.Support,
		requests.Inspection:  access.Support,
		requests.Mandate:     access.Support,
		requests.Slips:       access.Support,
		requests.Enquiry:     access.Support,
		requests.Task:        access.Support,
		requests.Correction:  access.Billing,
		requests.Relief:      access.Billing,
		requests.Termination: access.Billing,
	} {
		decision := decisions.AskMore
		if kind == requests.Termination {
			decision = decisions.Revoke
		}
		r := opened(app, c, requests.New{Kind: kind, ContractID: c.ID})
		app.ExpectOnlyRole(string(kind), least, c, testapp.ErrorOf(deciding(r, decision, "理由")))
	}
}

func TestADecisionOnAVersionThatHasChangedDoesNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	asRead := opened(app, app.AddSite(testapp.Site{}), requests.New{Kind: requests.Enquiry})
	testapp.Must(t, app.Decide(asRead, decisions.AskMore, "いつのご請求ですか"))

	_, err := testapp.Call(app, testapp.AsStaff(access.Admin, nil), deciding(asRead, decisions.Approve, "古い回答"))

	expect.Refused(t, "deciding", err, fault.KindConflict, testapp.StaffName, "nothing was done")
	expect.Equal(t, "state", app.StateOf(asRead), requests.Waiting)
	expect.Lacks(t, "thread", app.ThreadOf(asRead), "古い回答")
}

func TestEveryDecisionButAPlainApprovalNeedsWordsWhichTheCustomerReads(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, c := range []struct {
		kind     requests.Kind
		decision decisions.Decision
		want     requests.State
	}{
		{kind: requests.Size, decision: decisions.Decline, want: requests.Rejected},
		{kind: requests.Size, decision: decisions.AskMore, want: requests.Waiting},
		{kind: requests.Enquiry, decision: decisions.Approve, want: requests.Done},
		{kind: requests.Termination, decision: decisions.Revoke, want: requests.Withdrawn},
	} {
		site := app.AddSite(testapp.Site{})
		r := opened(app, site, requests.New{Kind: c.kind})

		expect.Invalid(t, string(c.decision), app.Decide(r, c.decision, ""), "words")
		testapp.Must(t, app.Decide(r, c.decision, "担当の言葉"))

		expect.Equal(t, "state", app.StateOf(r), c.want)
		expect.Contains(t, "inbox", app.InboxOf(site), "担当の言葉", "Handled by: "+testapp.StaffName)
	}
}

func TestATaskIsClosedOnceAndWithoutWords(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	task := opened(app, app.AddSite(testapp.Site{}), requests.New{Kind: requests.Task, Internal: true})

	testapp.Must(t, app.Decide(task, decisions.Approve, ""))

	expect.Equal(t, "state", app.StateOf(task), requests.Done)
	expect.Refused(t, "deciding it again", app.Decide(task, decisions.Decline, "やはり"), fault.KindConflict)
}

func TestAnUnconfirmedApplicationCanBeDeclinedButNotPassedOnByAQuestion(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := opened(app, app.AddSite(testapp.Site{}), requests.New{Kind: requests.Application, State: requests.Unverified})

	expect.Refused(t, "asking", app.Decide(r, decisions.AskMore, "質問"), fault.KindConflict)
	expect.Allowed(t, "declining", app.Decide(r, decisions.Decline, "重複"))
}

func TestAnUnknownReferenceIsNotFound(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	unknown := &requests.Request{Request: db.Request{Reference: "R0000-00000", Version: 1}}

	_, err := testapp.Call(app, testapp.AsStaff(access.Admin, nil), deciding(unknown, decisions.Approve, ""))

	expect.Refused(t, "deciding", err, fault.KindNotFound)
}

func TestAMandateCountsIfApprovedAndIsDroppedIfDeclinedOrWithdrawn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	approved, declined := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	withdrawn := app.AddSite(testapp.Site{})

	testapp.Must(t, app.Decide(registeredAccount(app, approved), decisions.Approve, ""))
	testapp.Must(t, app.Decide(registeredAccount(app, declined), decisions.Decline, "印鑑の相違"))
	testapp.Must(t, app.Withdraw(registeredAccount(app, withdrawn)))

	for _, c := range []*contracts.Contract{approved, declined, withdrawn} {
		expect.Equal(t, "pending", hasMandate(app, c, contracts.MandatePending), false)
		expect.Equal(t, "active", hasMandate(app, c, contracts.MandateActive), c == approved)
	}
}

func TestABillIsCorrectedOnlyWhenStaffApprove(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.SetDay("2026-12-03")
	c := app.AddSite(testapp.Site{Start: "2026-11-01"})
	app.Meter(c, "2026-11-01", "2026-11-30", 100)
	app.Run("2026-11")
	app.Meter(c, "2026-11-01", "2026-11-30", 50)
	queued := &requests.Request{Request: app.Queue(requests.Correction)[0]}
	expect.Equal(t, "kWh while it waits", app.Bill(c, "2026-11").Kwh, 144)

	staff := testapp.AsStaff(access.Billing, nil)
	made := testapp.MustCall(app, staff, deciding(queued, decisions.Approve, "検針の誤り"))

	if len(made) != 1 || made[0].Old.Kwh != 144 || made[0].New.Kwh != 72 {
		t.Errorf("corrections: %+v", made)
	}
	expect.Equal(t, "reason on the bill", app.Bill(c, "2026-11").Inputs.Correction, lang.Same("検針の誤り"))
	expect.Equal(t, "corrections waiting", len(app.Queue(requests.Correction)), 0)
}

func TestOnlySomeRequestsCanBeWithdrawnAndOnlyBeforeTheyTakeEffect(t *testing.T) {
	t.Parallel()
	today := testapp.Date("2026-12-20")
	withdrawable := func(kind, state string) bool {
		return decisions.Withdrawable(&requests.Request{
			Request: db.Request{Kind: kind, State: state, EffectiveOn: today + 1},
		}, today)
	}
	for _, kind := range []string{"application", "mandate", "relief", "plan", "size", "extension", "inspection"} {
		expect.Equal(t, kind+", open", withdrawable(kind, "open"), true)
		expect.Equal(t, kind+", done", withdrawable(kind, "done"), false)
		expect.Equal(t, kind+", declined", withdrawable(kind, "rejected"), false)
	}
	for _, kind := range []string{"plan", "size", "end", "snow"} {
		expect.Equal(t, kind+", booked", withdrawable(kind, "booked"), true)
	}
	for _, kind := range []string{"termination", "cooling_off", "correction", "task", "enquiry"} {
		expect.Equal(t, kind+", waiting", withdrawable(kind, "waiting"), false)
	}
}

func TestAnotherCustomerOrAReadOnlyMemberCannotWithdrawARequest(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, other := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	r := opened(app, c, requests.New{Kind: requests.Application})
	withdrawing := func(op *usecase.Op) error { return decisions.Withdraw(op, app.Reread(r)) }

	expect.Refused(t, "another customer", app.Preview(testapp.AsHolder(other), withdrawing), fault.KindNotFound)
	expect.Refused(t, "a read-only member", app.Preview(testapp.AsReader(c), withdrawing), fault.KindForbidden)
	expect.Allowed(t, "support", app.Preview(testapp.AsStaff(access.Support, c), withdrawing))
	expect.Allowed(t, "the customer", app.Act(testapp.AsHolder(c), withdrawing))
	expect.Equal(t, "state", app.StateOf(r), requests.Withdrawn)
}

func TestAnExceptionIsApprovedOnlyWithAReason(t *testing.T) {
	t.Parallel()
	for _, exception := range []bool{true, false} {
		r := &requests.Request{Request: db.Request{Kind: "plan", IsException: exception}}
		expect.Equal(t, "needs words", decisions.NeedsWords(r, decisions.Approve), exception)
	}
}
