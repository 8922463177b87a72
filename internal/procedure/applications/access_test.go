package applications_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestEachActOfStaffsOnAnApplicationNeedsItsRole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	own := testapp.MustCall(app, testapp.AsHolder(c), submitting(movingIn()))
	takenBack := withdrawn(app, movingIn())
	notice := testapp.MustCall(app, testapp.AsVisitor(), func(op *usecase.Op) (*requests.Request, error) {
		return coolingoff.SendPublic(op, coolingoff.Letter{Name: "通知 太郎"})
	})
	outsiders := map[string]access.Actor{
		"a visitor":          testapp.AsVisitor(),
		"another customer":   testapp.AsHolder(app.AddSite(testapp.Site{})),
		"a read-only member": testapp.AsReader(c),
	}

	for least, acts := range map[access.Role]map[string]func(*usecase.Op) error{
		access.Support: {
			"Accept":       accepting(own, screened()),
			"ProposeStart": proposing(own, "2027-01-20", "計器の工事"),
			"CoolOff": func(op *usecase.Op) error {
				return applications.CoolOff(op, app.Reread(notice), own.Reference)
			},
			"WaitingFrom": func(op *usecase.Op) error {
				_, err := applications.WaitingFrom(op, notice, "申込")
				return err
			},
		},
		access.Billing: {
			"BillSpentCosts": testapp.ErrorOf(billingCosts(app, takenBack)),
		},
	} {
		for name, act := range acts {
			app.ExpectOnlyRole(name, least, c, act)
			for who, actor := range outsiders {
				expect.Refused(t, name+" by "+who, app.Preview(actor, act), fault.KindForbidden)
			}
		}
	}
}

// A visitor is left out here: they hold the application's link, which is their proof.
func TestNoOtherCustomerOrReadOnlyMemberSpeaksForAnApplicant(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := testapp.MustCall(app, testapp.AsHolder(c), submitting(atTheDoor()))
	shown := consents(app, r)[0].Hash
	stranger := testapp.AsHolder(app.AddSite(testapp.Site{}))

	for name, act := range map[string]func(*usecase.Op) error{
		"Verify":      func(op *usecase.Op) error { return applications.Verify(op, app.Reread(r)) },
		"Consent":     func(op *usecase.Op) error { return applications.Consent(op, app.Reread(r), shown) },
		"AgreeToMail": func(op *usecase.Op) error { return applications.AgreeToMail(op, app.Reread(r)) },
	} {
		expect.Refused(t, name+" by another customer", app.Preview(stranger, act), fault.KindNotFound)
		expect.Refused(t, name+" by a read-only member", app.Preview(testapp.AsReader(c), act), fault.KindForbidden)
		expect.Allowed(t, name+" by the customer", app.Preview(testapp.AsHolder(c), act))
	}
}

func TestAnyoneButAReadOnlyMemberAppliesAndOnlyTheCustomerOrStaffMove(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	expect.Allowed(t, "applying by a visitor", trySubmit(app, testapp.AsVisitor(), movingIn()))
	expect.Refused(t, "by a read-only member", trySubmit(app, testapp.AsReader(c), movingIn()), fault.KindForbidden)
	app.ExpectOnlyHolder("moving", c, func(op *usecase.Op) error {
		_, err := applications.Move(op, applications.Moving{
			Form:      testapp.Accepting(op, movingIn()),
			From:      c.ID,
			LeavingOn: date("2027-01-10"),
		})
		return err
	})
}
