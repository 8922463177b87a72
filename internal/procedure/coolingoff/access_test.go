package coolingoff_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func TestGrantingANoticeOrMatchingItToAnyContractNeedsStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor("2026-12-01"))
	late := send(app, c)
	public := sendPublic(app, letterFrom(app, c))
	outsiders := map[string]access.Actor{
		"a visitor":          testapp.AsVisitor(),
		"another customer":   testapp.AsHolder(app.AddSite(testapp.Site{})),
		"a read-only member": testapp.AsReader(c),
	}

	for name, act := range map[string]func(*usecase.Op) error{
		"Grant":        func(op *usecase.Op) error { return coolingoff.Grant(op, app.Reread(late), lang.Text{}) },
		"MatchByStaff": func(op *usecase.Op) error { return coolingoff.MatchByStaff(op, app.Reread(public), c.ID) },
	} {
		app.ExpectOnlyRole(name, access.Support, c, act)
		for who, actor := range outsiders {
			expect.Refused(t, name+" by "+who, app.Preview(actor, act), fault.KindForbidden)
		}
	}
}

func TestOnlyTheCustomerConfirmsThatTheyHaveTheDocument(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor(""))
	app.Do(c.CustomerID, func(op *usecase.Op) error { return changes.Reissue(op, c.ID, "未着") })
	app.PostLetters(c)
	stranger := testapp.AsHolder(app.AddSite(testapp.Site{}))
	confirm := func(actor access.Actor) error {
		return app.Preview(actor, func(op *usecase.Op) error { return coolingoff.ConfirmReceipt(op, c.ID) })
	}

	expect.Refused(t, "a visitor", confirm(testapp.AsVisitor()), fault.KindNotFound)
	expect.Refused(t, "another customer", confirm(stranger), fault.KindNotFound)
	expect.Refused(t, "a read-only member", confirm(testapp.AsReader(c)), fault.KindForbidden)
	expect.Refused(t, "staff", confirm(testapp.AsStaff(access.Admin, c)), fault.KindConflict)
	expect.Allowed(t, "the customer", confirm(testapp.AsHolder(c)))
}
