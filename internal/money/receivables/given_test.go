package receivables_test

import (
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/store/db"
)

func dueOn(app *testapp.App, bill db.Bill) string {
	return ledger.OpenDues(app.Now(bill))[0].On.String()
}

func decide(app *testapp.App, r *requests.Request, d decisions.Decision) {
	app.T.Helper()
	testapp.Must(app.T, app.Decide(r, d, "理由"))
}

func giveNotice(app *testapp.App, c *contracts.Contract) (*requests.Request, error) {
	return testapp.Call(app, testapp.AsStaff(access.Billing, c), func(op *usecase.Op) (*requests.Request, error) {
		return changes.GiveTerminationNotice(op, c.ID)
	})
}
