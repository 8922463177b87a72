package applications_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/applications"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestOnlyBillingIsOfferedToEndThePreviousContractAndOnlyOnAMoveIn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, movingIn())
	draftFor := func(role access.Role) applications.AcceptanceDraft {
		return testapp.MustCall(app, testapp.AsStaff(role, nil),
			func(op *usecase.Op) (applications.AcceptanceDraft, error) { return applications.DraftAcceptance(op, r) })
	}

	asAsked := applications.Acceptance{SupplyPoint: point, StartOn: date("2027-01-10"), ReadingDay: 1}
	expect.Equal(t, "support's draft", draftFor(access.Support), applications.AcceptanceDraft{Acceptance: asAsked})
	expect.Equal(t, "offered to billing", draftFor(access.Billing).CanEndPrevious, true)

	switching := movingIn()
	switching.Switching = true
	r.SetData(switching)
	expect.Equal(t, "offered on a switch", draftFor(access.Billing).CanEndPrevious, false)
}
