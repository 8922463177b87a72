package decisions_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestNoDecisionIsOpenToAnyoneButStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, move := moving(app)
	enquiry := opened(app, c, requests.New{Kind: requests.Enquiry})
	termination := opened(app, c, requests.New{Kind: requests.Termination, ContractID: c.ID})
	outsiders := map[string]access.Actor{
		"a visitor":          testapp.AsVisitor(),
		"another customer":   testapp.AsHolder(app.AddSite(testapp.Site{})),
		"a read-only member": testapp.AsReader(c),
	}

	for decision, on := range map[decisions.Decision]struct {
		request *requests.Request
		least   access.Role
	}{
		decisions.Approve:           {request: enquiry, least: access.Support},
		decisions.AskMore:           {request: enquiry, least: access.Support},
		decisions.Decline:           {request: move, least: access.Support},
		decisions.DeclineNewAddress: {request: move, least: access.Support},
		decisions.Revoke:            {request: termination, least: access.Billing},
	} {
		act := testapp.ErrorOf(deciding(app.Reread(on.request), decision, "理由"))
		app.ExpectOnlyRole(string(decision), on.least, c, act)
		for who, actor := range outsiders {
			expect.Refused(t, string(decision)+" by "+who, app.Preview(actor, act), fault.KindForbidden)
		}
	}
}

// A visitor is left out here: they hold the request's link, which is their proof.
func TestOnlyItsMakerOrStaffTakeAMoveBack(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, move := moving(app)
	stranger := testapp.AsHolder(app.AddSite(testapp.Site{}))

	for name, act := range map[string]func(*usecase.Op) error{
		"Withdraw": func(op *usecase.Op) error {
			return decisions.Withdraw(op, app.Reread(move))
		},
		"WithdrawMove": func(op *usecase.Op) error {
			return decisions.WithdrawMove(op, app.Reread(move), decisions.NewAddress)
		},
		"WithdrawWith": func(op *usecase.Op) error {
			_, err := decisions.WithdrawWith(op, app.Reread(move), decisions.NewAddress)
			return err
		},
	} {
		expect.Refused(t, name+" by another customer", app.Preview(stranger, act), fault.KindNotFound)
		expect.Refused(t, name+" by a read-only member", app.Preview(testapp.AsReader(c), act), fault.KindForbidden)
		expect.Allowed(t, name+" by the customer", app.Preview(testapp.AsHolder(c), act))
		expect.Allowed(t, name+" by support", app.Preview(testapp.AsStaff(access.Support, c), act))
	}
}

func TestOnlyTheCustomerOrStaffCancelAContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-01-10"})

	app.ExpectOnlyHolder("cancelling", c, func(op *usecase.Op) error {
		_, err := decisions.Cancel(op, c.ID)
		return err
	})
}

func TestOnlyStaffReadACaseOrItsEvidence(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	enquiry := opened(app, c, requests.New{Kind: requests.Enquiry})

	app.ExpectForbiddenBelow(access.Support, c, testapp.Acts{
		"the case": func(op *usecase.Op) error {
			_, err := decisions.CaseOf(op, enquiry)
			return err
		},
		"the evidence": func(op *usecase.Op) error {
			_, err := decisions.EvidenceOf(op, enquiry)
			return err
		},
	})
}
