package receivables_test

import (
	"mypage/internal/changes"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/desk"
	"mypage/internal/ledger"
	"mypage/internal/requests"
	"mypage/internal/testapp"
)

func dueOn(app *testapp.App, bill db.Bill) string {
	return ledger.OpenDues(app.Now(bill))[0].On.String()
}

func decide(app *testapp.App, r *requests.Request, d desk.Decision) {
	app.T.Helper()
	testapp.Must(app.T, app.Decide(r, d, "理由"))
}

func giveNotice(app *testapp.App, c *contracts.Contract) (*requests.Request, error) {
	return testapp.Call(app, testapp.AsStaff(core.Billing, c), func(op *core.Op) (*requests.Request, error) {
		return changes.GiveTerminationNotice(op, c.ID)
	})
}
