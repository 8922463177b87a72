package holders_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAChangeOfHolderIsAskedForOnlyOnAnAccountThatTheActorMayChange(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	asking := testapp.ErrorOf(requesting(married()))

	expect.Refused(t, "a visitor", app.Preview(testapp.AsVisitor(), asking), fault.KindNotFound)
	expect.Refused(t, "a read-only member", app.Preview(testapp.AsReader(c), asking), fault.KindForbidden)
	expect.Allowed(t, "the customer", app.Preview(testapp.AsHolder(c), asking))
	expect.Allowed(t, "support", app.Preview(testapp.AsStaff(access.Support, c), asking))
}

func TestApprovingAChangeOfHolderNeedsStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	approve := approving(withEvidence(app, c, inherited()))

	app.ExpectOnlyRole("approving", access.Support, c, approve)
	for who, actor := range map[string]access.Actor{
		"a visitor":          testapp.AsVisitor(),
		"another customer":   testapp.AsHolder(app.AddSite(testapp.Site{})),
		"a read-only member": testapp.AsReader(c),
	} {
		expect.Refused(t, "approving by "+who, app.Preview(actor, approve), fault.KindForbidden)
	}
}

func TestApprovalChecksTheRoleBeforeItLooksAtTheRequest(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	withNoEvidence := testapp.MustCall(app, testapp.AsHolder(c), requesting(married()))

	err := app.Preview(testapp.AsHolder(c), approving(withNoEvidence))

	expect.Refused(t, "approving", err, fault.KindForbidden)
}
