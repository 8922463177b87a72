package notices_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAMailIsMarkedAsSentOnlyWithTheHighestRole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	marking := func(op *usecase.Op) error { return notices.Mailed(op, 1) }

	app.ExpectOnlyRole("marking", access.Admin, app.AddSite(testapp.Site{}), marking)
	expect.Refused(t, "by a visitor", app.Preview(testapp.AsVisitor(), marking), fault.KindForbidden)
}
