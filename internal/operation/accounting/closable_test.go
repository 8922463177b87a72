package accounting_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/operation/accounting"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAMonthIsClosableOnceItIsOverAndUntilItIsClosed(t *testing.T) {
	t.Parallel()
	february := billing.NewMonth(2027, 2)
	open, closed := accounting.MonthEnd{}, accounting.MonthEnd{Closed: true}

	expect.Equal(t, "on its last day", open.Closable(february, testapp.Date("2027-02-28")), false)
	expect.Equal(t, "the day after", open.Closable(february, testapp.Date("2027-03-01")), true)
	expect.Equal(t, "once closed", closed.Closable(february, testapp.Date("2027-03-01")), false)
}
