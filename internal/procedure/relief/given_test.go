package relief_test

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/store/db"
)

const (
	furano      = "01229"
	chitose     = "01224"
	sapporo     = "01100"
	sapporoKita = "01102"
)

var date = testapp.Date

func at(address string) testapp.Site { return testapp.Site{Contract: db.Contract{Address: address}} }

func declaring(kind, on, notice string, areas ...string) func(*usecase.Op) (int64, error) {
	d := db.Disaster{Name: "架空の大雨", Kind: kind, OccurredOn: date(on), NoticeOn: date(notice)}
	return func(op *usecase.Op) (int64, error) { return relief.Declare(op, d, areas) }
}

func disaster(app *testapp.App, id int64) *relief.Disaster {
	app.T.Helper()
	d, err := relief.ByID(app.Op(), id)
	testapp.Must(app.T, err)
	return d
}

func declared(app *testapp.App, kind, on, notice string, areas ...string) *relief.Disaster {
	app.T.Helper()
	return disaster(app, testapp.MustCall(app, access.Operator(), declaring(kind, on, notice, areas...)))
}

// flood struck Furano on 10 November 2026, and can be applied for through 31 May 2027.
func flood(app *testapp.App) *relief.Disaster {
	app.T.Helper()
	return declared(app, relief.ReliefAct, "2026-11-10", "2026-11-12", furano)
}

func applying(c *contracts.Contract, d *relief.Disaster, a relief.Ask) func(*usecase.Op) (*requests.Request, error) {
	a.ContractID, a.DisasterID = c.ID, d.ID
	return func(op *usecase.Op) (*requests.Request, error) { return relief.Apply(op, a) }
}

func tryApply(app *testapp.App, c *contracts.Contract, d *relief.Disaster, a relief.Ask) error {
	return app.Preview(testapp.AsHolder(c), testapp.ErrorOf(applying(c, d, a)))
}

func applied(app *testapp.App, c *contracts.Contract, d *relief.Disaster, a relief.Ask) *requests.Request {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsHolder(c), applying(c, d, a))
}

func granted(app *testapp.App, c *contracts.Contract, d *relief.Disaster, a relief.Ask) {
	app.T.Helper()
	testapp.Must(app.T, app.Decide(applied(app, c, d, a), decisions.Approve, "お見舞い申し上げます"))
}

func laterDueDates() relief.Ask { return relief.Ask{Defer: true} }

func unusable(size int64, until string) relief.Ask {
	return relief.Ask{Unusable: billing.Unusable{Size: size, Until: date(until)}}
}
