package demo_test

import (
	"testing"

	"mypage/internal/demo"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
	"mypage/store"
)

func TestTheDemoFillsOnAnyDay(t *testing.T) {
	t.Parallel()
	for _, day := range []string{"2027-01-01", "2027-04-02", "2028-02-29"} {
		app := testapp.Open(t, store.Location{Dir: t.TempDir()})
		app.SetTime(testapp.Date(day).Start())

		testapp.Must(t, demo.Fill(t.Context(), app.App, testapp.Password))

		app.Check()
		home := app.Of("home")[0]
		latest, err := usage.LatestDay(app.Op(), home)
		testapp.Must(t, err)
		lastBill := app.Bill(home, (app.Today().Month() - 1).String())
		expect.Equal(t, day+": the latest readings", latest, app.Today()-1)
		expect.Equal(t, day+": the balance", app.Balance(home), lastBill.Total)
	}
}
