package customers_test

import (
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

const byPost = true

func TestChoosingPostIsTheHoldersAndIsConfirmedAndAudited(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	choosing := func(op *usecase.Op) error { return customers.ChoosePost(op, byPost) }
	expect.Refused(t, "a read-only member", app.Act(testapp.AsReader(c), choosing), fault.KindForbidden)

	testapp.Must(t, app.Act(testapp.AsHolder(c), choosing))

	expect.Contains(t, "inbox", app.InboxOf(c), "Documents come by post")
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "customer.delivery"), 1)
}
