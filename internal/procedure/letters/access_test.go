package letters_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/procedure/letters"
	"mypage/internal/testapp"
)

func TestOnlyStaffSeeWhatIsInThePost(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectForbiddenBelow(access.Support, c, testapp.Acts{
		"the count":        testapp.ErrorOf(letters.CountWaiting),
		"awaited receipts": testapp.ErrorOf(letters.AwaitedReceipts),
	})
}
