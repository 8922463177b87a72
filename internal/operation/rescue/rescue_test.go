package rescue_test

import (
	"fmt"
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/operation/rescue"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

const address = "locked@example.com"

func withLockedOutStaff(t *testing.T) *testapp.App {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (db.User, error) {
		return auth.AddStaff(op, address, "係", access.Admin, "forgotten")
	})
	return app
}

func rescuing(email string) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return rescue.Staff(op, email, "new hash") }
}

func TestARescueSetsThePasswordAndGoesOnTheRecord(t *testing.T) {
	app := withLockedOutStaff(t)

	testapp.Must(t, app.Act(access.Operator(), rescuing("Locked@Example.com")))

	user, err := app.Op().Q.UserByEmail(t.Context(), string(auth.Staff), address)
	testapp.Must(t, err)
	expect.Equal(t, "hash", user.PasswordHash, "new hash")
	expect.Equal(t, "the clearing of factors is recorded", len(app.ColumnsHolding("command line")) > 0, true)
}

func TestARescueNamesAnAddressThatIsNobodys(t *testing.T) {
	app := withLockedOutStaff(t)

	err := app.Act(access.Operator(), rescuing("other@example.com"))

	expect.Equal(t, "the error", fmt.Sprint(err), "no staff member has the address other@example.com")
}

func TestOnlyAnAdminOrTheOperatorRescues(t *testing.T) {
	app := withLockedOutStaff(t)

	app.ExpectOnlyRole("a rescue", access.Admin, app.AddSite(testapp.Site{}), rescuing(address))
	expect.Refused(t, "by a visitor", app.Preview(testapp.AsVisitor(), rescuing(address)), fault.KindForbidden)
}
