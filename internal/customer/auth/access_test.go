package auth_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
)

func TestWhoSignsInToAnAccountIsSeenOnlyWithinIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectHiddenFromOthers(c, testapp.Acts{
		"the roster": func(op *usecase.Op) error {
			_, err := auth.RosterOf(op, c.CustomerID)
			return err
		},
	})
}

func TestOnlyAnAdminListsTheStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectForbiddenBelow(access.Admin, c, testapp.Acts{
		"listing": testapp.ErrorOf(auth.StaffAccounts),
	})
}

func TestOnlyStaffInviteAHolder(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	holder, err := app.Op().Q.Customer(t.Context(), c.CustomerID)
	testapp.Must(t, err)

	app.ExpectForbiddenBelow(access.Support, c, testapp.Acts{
		"inviting": func(op *usecase.Op) error {
			return auth.InviteOwnerByStaff(op, holder)
		},
	})
}
