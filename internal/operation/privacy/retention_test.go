package privacy_test

import (
	"testing"

	"mypage/internal/customer/customers"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAClosedAccountIsAnonymisedOnlyAfterItsRetention(t *testing.T) {
	t.Parallel()
	a := openAccount(t)
	a.endAndBill()
	owed := a.Balance(a.contract)
	a.pay(owed)
	for _, step := range []struct {
		day   string
		found int
	}{
		{day: "2035-04-05", found: 1},
		{day: "2035-04-06", found: 0},
	} {
		a.GoTo(step.day)

		found, _, err := customers.Search(a.Op(), "見本")
		testapp.Must(t, err)
		bill := a.Bill(a.contract, "2026-12")
		expect.Equal(t, step.day+": customers found", len(found), step.found)
		expect.Equal(t, step.day+": the bill has a name", bill.Heading.Name != "", step.found > 0)
		expect.Equal(t, step.day+": its total", bill.Total, owed)
	}
	a.Check()
}
