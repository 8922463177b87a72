package usage_test

import (
	"testing"

	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func budgeting(c *contracts.Contract, yen int64) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return usage.SetBudget(op, c.ID, yen) }
}

func TestABudgetRaisesOneAlertAPeriodOnceTheForecastPassesIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	plainPrices(app, "2026-12")
	budgeted := func(yen ...int64) *contracts.Contract {
		c := steadyHome(app, "2026-12-01", "2026-12-19")
		for _, amount := range yen {
			app.Do(c.CustomerID, budgeting(c, amount))
		}
		return c
	}
	met, passed, turnedOff := budgeted(8_784), budgeted(8_783), budgeted(100, 0)
	const alert = "pass your budget"

	app.GoTo("2026-12-20")
	app.GoTo("2026-12-21")
	expect.Equal(t, "alerts at the budget", app.Notices(met, alert), 0)
	expect.Equal(t, "alerts a yen over it", app.Notices(passed, alert), 1)
	expect.Equal(t, "alerts once turned off", app.Notices(turnedOff, alert), 0)

	read(app, passed, span("2026-12-20", "2027-01-09"), "confirmed", steady(125))
	app.GoTo("2027-01-10")
	expect.Equal(t, "alerts after a second period", app.Notices(passed, alert), 2)
	expect.Equal(t, "audit entries", app.Audited(passed.CustomerID, "budget.set"), 1)
	app.ExpectOnlyHolder("setting a budget", met, budgeting(met, 5000))
}
