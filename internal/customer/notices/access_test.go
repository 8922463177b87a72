package notices_test

import (
	"testing"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/testapp"
)

func TestAnInboxIsSeenOnlyWithinItsAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectHiddenFromOthers(c, testapp.Acts{
		"the inbox": func(op *usecase.Op) error {
			_, err := notices.InboxOf(op, c.CustomerID, 0)
			return err
		},
		"the unread count": func(op *usecase.Op) error {
			_, err := notices.UnreadCount(op, c.CustomerID)
			return err
		},
	})
}
