package relief_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/relief"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestOnlyUndecidedApplicationsAwaitADecision(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	d, c := flood(app), app.AddSite(testapp.Site{})
	open := applied(app, c, d, laterDueDates())
	asked := applied(app, app.AddSite(testapp.Site{}), d, laterDueDates())
	testapp.Must(t, app.Decide(asked, decisions.AskMore, "罹災証明書をお送りください"))
	granted(app, app.AddSite(testapp.Site{}), d, laterDueDates())
	listing := func(op *usecase.Op) ([]relief.Applicant, error) { return relief.AwaitingDecision(op, d.ID) }

	var references []string
	for _, applicant := range testapp.MustCall(app, access.Operator(), listing) {
		references = append(references, applicant.Reference)
	}

	expect.List(t, "awaiting", references, open.Reference, asked.Reference)
	app.ExpectOnlyRole("the list", access.Billing, c, testapp.ErrorOf(listing))
}

func TestSupportSeesADisasterButOnlyBillingStaffManageIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	d, c := flood(app), app.AddSite(testapp.Site{})
	viewing := func(op *usecase.Op) (relief.StaffOverview, error) { return relief.OverviewForStaff(op, d.ID) }

	for role, may := range map[access.Role]bool{access.Support: false, access.Billing: true} {
		staff := testapp.AsStaff(role, nil)
		expect.Equal(t, string(role)+" may manage", testapp.MustCall(app, staff, viewing).MayManage, may)
		expect.Equal(t, string(role)+" may declare", testapp.MustCall(app, staff, relief.OpenRegister).MayDeclare, may)
	}
	app.ExpectOnlyRole("the overview", access.Support, c, testapp.ErrorOf(viewing))
	app.ExpectOnlyRole("the register", access.Support, c, testapp.ErrorOf(relief.OpenRegister))
}
