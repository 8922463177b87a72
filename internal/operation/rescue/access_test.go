package rescue_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/operation/rescue"
	"mypage/internal/testapp"
)

func TestOnlyAnAdminRescuesStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectForbiddenBelow(access.Admin, c, testapp.Acts{
		"rescuing": func(op *usecase.Op) error {
			return rescue.Staff(op, "nobody@example.com", "")
		},
	})
}
