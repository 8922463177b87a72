package contracts_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAnAccountsContractsAreListedOnlyForItsMembersAndStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, other := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	listing := testapp.ErrorOf(func(op *usecase.Op) ([]*contracts.Contract, error) {
		return contracts.OfAccount(op, c.CustomerID)
	})

	expect.Refused(t, "a visitor", app.Preview(testapp.AsVisitor(), listing), fault.KindNotFound)
	expect.Refused(t, "another customer", app.Preview(testapp.AsHolder(other), listing), fault.KindNotFound)
	expect.Allowed(t, "a read-only member", app.Preview(testapp.AsReader(c), listing))
	expect.Allowed(t, "support", app.Preview(testapp.AsStaff(access.Support, nil), listing))
}
