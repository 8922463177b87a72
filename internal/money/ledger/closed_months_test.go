package ledger_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/operation/accounting"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestADayInAClosedMonthIsPostedOnTheFirstOpenOne(t *testing.T) {
	app, _, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.SetDay("2027-05-10")
	app.Do(0, func(op *usecase.Op) error {
		_, err := accounting.Close(op, billing.NewMonth(2027, 3))
		return err
	})

	for day, want := range map[string]string{
		"2027-02-15": "2027-04-01",
		"2027-03-31": "2027-04-01",
		"2027-04-02": "2027-04-02",
		"2027-05-10": "2027-05-10",
	} {
		posted, err := ledger.PostingDay(app.Op(), testapp.Date(day))
		testapp.Must(t, err)
		expect.Date(t, day, posted, want)
	}
}
