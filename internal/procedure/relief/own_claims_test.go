package relief_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/relief"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAClaimShowsWhatItHasGivenOnceItIsGranted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := floodedHome(app, billing.Slip)
	r := applied(app, c, flood(app), relief.Ask{NoUse: true})
	grant := func() *relief.Grant {
		claims, err := relief.OwnClaims(app.Op().As(testapp.AsReader(c)), c.CustomerID)
		testapp.Must(t, err)
		return claims[0].Grant
	}
	expect.Equal(t, "while it waits", grant(), nil)

	testapp.Must(t, app.Decide(r, decisions.Approve, ""))

	expect.Equal(t, "4 % of 1,716.30 for each of 5 days", grant().NoUse.Yen.String(), "343.26")
	expect.Date(t, "the end of the sixth month on", grant().NoUse.Through, "2027-05-31")
	expect.Equal(t, "deferral, which was not asked for", grant().Deferral, nil)
	expect.Equal(t, "bills", len(grant().Bills), 1)
}

func TestPreviewingAnApprovalKeepsNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := floodedHome(app, billing.Slip)
	issued := app.Bill(c, "2026-11")
	ask := relief.Ask{ContractID: c.ID, DisasterID: flood(app).ID, NoUse: true}

	revisions, err := relief.IfApproved(app.Op().As(testapp.AsHolder(c)), ask)
	_, readersErr := relief.IfApproved(app.Op().As(testapp.AsReader(c)), ask)

	testapp.Must(t, err)
	expect.Equal(t, "the bill that would be corrected", revisions[0].Old.Number, issued.Number)
	expect.Equal(t, "the bill in force", app.Bill(c, "2026-11").ID, issued.ID)
	expect.Equal(t, "claims", len(app.Queue(requests.Relief)), 0)
	expect.Refused(t, "a read-only member", readersErr, fault.KindForbidden)
}
