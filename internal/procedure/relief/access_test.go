package relief_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/relief"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func TestEachActOfStaffsOnADisasterNeedsItsRole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	d := flood(app)
	r := applied(app, c, d, laterDueDates())
	outsiders := map[string]access.Actor{
		"a visitor":          testapp.AsVisitor(),
		"another customer":   testapp.AsHolder(app.AddSite(testapp.Site{})),
		"a read-only member": testapp.AsReader(c),
	}

	for least, acts := range map[access.Role]map[string]func(*usecase.Op) error{
		access.Support: {
			"ReachOf": func(op *usecase.Op) error {
				_, err := relief.ReachOf(op, d)
				return err
			},
			"Totals": func(op *usecase.Op) error {
				_, err := relief.Totals(op, d, nil)
				return err
			},
		},
		access.Billing: {
			"Declare":  testapp.ErrorOf(declaring(relief.Severe, "2026-12-01", "2026-12-01")),
			"AddAreas": addingChitose(d.ID, "2026-12-01"),
			"Approve": func(op *usecase.Op) error {
				_, err := relief.Approve(op, app.Reread(r), lang.Text{})
				return err
			},
			"Revoke": func(op *usecase.Op) error {
				_, err := relief.Revoke(op, app.Reread(r), lang.Same("理由"))
				return err
			},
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

func TestOnlyThoseWhoMaySeeAnAccountSeeTheReliefThatItWasGiven(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	stranger := testapp.AsHolder(app.AddSite(testapp.Site{}))
	summing := func(op *usecase.Op) error { return new(relief.Given).Add(op, c.ID, date("2026-11-10")) }

	expect.Refused(t, "a visitor", app.Preview(testapp.AsVisitor(), summing), fault.KindNotFound)
	expect.Refused(t, "another customer", app.Preview(stranger, summing), fault.KindNotFound)
	expect.Allowed(t, "a read-only member", app.Preview(testapp.AsReader(c), summing))
	expect.Allowed(t, "support", app.Preview(testapp.AsStaff(access.Support, nil), summing))
}

func TestClaimsAreListedOnlyWithinTheirAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectHiddenFromOthers(c, testapp.Acts{
		"claims": func(op *usecase.Op) error {
			_, err := relief.OwnClaims(op, c.CustomerID)
			return err
		},
	})
}

func TestOnlyStaffOpenADisastersRecord(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	disaster := flood(app)

	app.ExpectForbiddenBelow(access.Support, c, testapp.Acts{
		"its entry": func(op *usecase.Op) error {
			_, err := relief.RegisterEntryByID(op, disaster.ID)
			return err
		},
		"its overview": func(op *usecase.Op) error {
			_, err := relief.OverviewForStaff(op, disaster.ID)
			return err
		},
	})
}

func TestOnlyBillingStaffDeclareADisaster(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectForbiddenBelow(access.Billing, c, testapp.Acts{
		"declaring": func(op *usecase.Op) error {
			_, err := relief.Declare(op, db.Disaster{OccurredOn: op.Today + 1}, nil)
			return err
		},
	})
}
