package customers_test

import (
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestRecentActsAreSeenOnlyWithinTheirAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectHiddenFromOthers(c, testapp.Acts{
		"recent acts": func(op *usecase.Op) error {
			_, err := customers.RecentActs(op, c.CustomerID)
			return err
		},
	})
}

func TestACustomerCannotOpenAnAccountAsStaffDo(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	op := app.Op().As(testapp.AsHolder(c))

	_, err := customers.OpenAsStaff(op, c.CustomerID+1)

	expect.Refused(t, "opening", err, fault.KindForbidden)
	expect.Refused(t, "recording a view", customers.RecordView(op, c.CustomerID), fault.KindForbidden)
}
