package changes_test

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/store/db"
)

var date = testapp.Date

// An ask is one of the use cases that open a request.
type ask = func(*usecase.Op) (*requests.Request, error)

func forChange(c *contracts.Contract, change changes.PlanChange) ask {
	return func(op *usecase.Op) (*requests.Request, error) { return changes.RequestPlan(op, c.ID, change) }
}

func forPlan(c *contracts.Contract, plan string) ask {
	return forChange(c, changes.PlanChange{Plan: plan, Attested: true})
}

func forException(c *contracts.Contract, plan, on string) ask {
	return forChange(c, changes.PlanChange{Plan: plan, On: date(on), Reason: "家族が増えた", Attested: true})
}

func forSize(c *contracts.Contract, size int64, on string) ask {
	return func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestSize(op, c.ID, changes.SizeChange{
			SizeAsked: contracts.SizeAsked{Size: size},
			On:        date(on),
			Attested:  true,
		})
	}
}

func forEnd(c *contracts.Contract, on string) ask {
	return func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestEnd(op, c.ID, date(on), contracts.EndRequested)
	}
}

// asked has the customer make a request.
func asked(app *testapp.App, c *contracts.Contract, request ask) *requests.Request {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsHolder(c), request)
}

// agreed is asked, and then approved by staff.
func agreed(app *testapp.App, c *contracts.Contract, request ask) *requests.Request {
	app.T.Helper()
	r := asked(app, c, request)
	testapp.Must(app.T, app.Decide(r, decisions.Approve, "承知しました"))
	return app.Reread(r)
}

// tryAsk returns the answer that the customer would get, and changes nothing.
func tryAsk(app *testapp.App, c *contracts.Contract, request ask) error {
	return app.Preview(testapp.AsHolder(c), testapp.ErrorOf(request))
}

func optionFor(app *testapp.App, c *contracts.Contract, plan string) changes.Option {
	op := app.Op()
	return changes.OptionFor(op, app.Reload(c), op.Catalog.Plan(plan))
}

func serviceOn(app *testapp.App, c *contracts.Contract, day string) billing.Service {
	return app.Reload(c).On(date(day)).Service
}

func attestationOf(app *testapp.App, r *requests.Request) db.Attestation {
	app.T.Helper()
	evidence, err := app.Op().Q.Attestation(app.T.Context(), r.ID)
	testapp.Must(app.T, err)
	return evidence
}
