package receivables_test

import (
	"testing"

	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func terminableOn(app *testapp.App, atStake *contracts.Contract, day string) int64 {
	app.T.Helper()
	app.SetDay(day)
	arrears, err := receivables.TerminableArrears(app.Op(), atStake)
	testapp.Must(app.T, err)
	return arrears.Yen()
}

func TestOptionTermsOnEitherTheBillOrTheContractAtStakeGive20DaysOfGrace(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := app.AddSite(testapp.Site{})
	snow := app.AddSite(testapp.Site{HeldWith: home, Plan: "hv-snow-a"})
	homeYen := app.BillOnTime(home, "2026-12").Total // due on 1 February
	snowYen := app.BillOnTime(snow, "2026-12").Total // issued on 3 January, and due on the 30th day, 2 February

	expect.Equal(t, "the home, once its bill is late", terminableOn(app, home, "2027-02-02"), homeYen)
	expect.Equal(t, "the snow plan, 20 days after the home's bill", terminableOn(app, snow, "2027-02-21"), 0)
	expect.Equal(t, "the snow plan, a day later", terminableOn(app, snow, "2027-02-22"), homeYen)
	expect.Equal(t, "the home, 20 days after the snow bill", terminableOn(app, home, "2027-02-22"), homeYen)
	expect.Equal(t, "the home, a day later", terminableOn(app, home, "2027-02-23"), homeYen+snowYen)
}
