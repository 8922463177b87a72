package mailer_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/customer/mailer"
	"mypage/internal/testapp"
)

func TestOnlyStaffSeeWhatMailIsStuck(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectForbiddenBelow(access.Support, c, testapp.Acts{
		"whether any fails": testapp.ErrorOf(mailer.AnyFailing),
		"the backlog":       testapp.ErrorOf(mailer.ReadBacklog),
	})
}
