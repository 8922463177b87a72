package coolingoff_test

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/store/db"
)

var date = testapp.Date

// soldAtTheDoor is a home supplied since 1 November 2026. Its document came on a day, or with "" never did.
func soldAtTheDoor(received string) testapp.Site {
	site := testapp.Site{Start: "2026-11-01", Contract: db.Contract{Channel: string(billing.ChannelDoor)}}
	if received != "" {
		site.Contract.DocumentReceivedOn = date(received)
	}
	return site
}

func sending(c *contracts.Contract, postmark billing.Date) func(*usecase.Op) (*requests.Request, error) {
	return func(op *usecase.Op) (*requests.Request, error) {
		return coolingoff.Send(op, c.ID, coolingoff.Notice{Postmark: postmark})
	}
}

// send has the customer give notice now, signed in.
func send(app *testapp.App, c *contracts.Contract) *requests.Request {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsHolder(c), sending(c, 0))
}

func sendPublic(app *testapp.App, letter coolingoff.Letter) *requests.Request {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsVisitor(), func(op *usecase.Op) (*requests.Request, error) {
		return coolingoff.SendPublic(op, letter)
	})
}

// letterFrom is a public notice under the email address of a contract's customer.
func letterFrom(app *testapp.App, c *contracts.Contract) coolingoff.Letter {
	return coolingoff.Letter{Name: "通知 太郎", Email: app.CustomerOf(c).Email, Address: "どこかの町"}
}

// match ties a notice to a contract, in the way that is the actor's.
func match(app *testapp.App, actor access.Actor, r *requests.Request, c *contracts.Contract) error {
	stored := app.Reread(r)
	return app.Act(actor, func(op *usecase.Op) error {
		if actor.Kind == access.Staff {
			return coolingoff.MatchByStaff(op, stored, c.ID)
		}
		return coolingoff.MatchBySender(op, stored, c.ID)
	})
}
