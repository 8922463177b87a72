package accounting_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/testapp"
	"mypage/store/db"
)

func TestASizeThatTookEffectInAnotherUnitIsAWrong(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, on := app.AddSite(testapp.Site{}), testapp.Date("2027-05-01")
	// This is what a release before schema 14 stored: a request with no unit, and its size after a plan in kVA.
	r := testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return requests.Add(op, requests.New{
			Kind:       requests.Size,
			State:      requests.Done,
			CustomerID: c.CustomerID,
			ContractID: c.ID,
			On:         on,
			Data:       "{}",
		})
	})
	app.Do(0, func(op *usecase.Op) error {
		return c.Append(op, db.ContractChange{EffectiveOn: on, Size: 40, RequestID: r.ID})
	})
	expectLines(app, "on a plan in amperes")

	app.Do(0, func(op *usecase.Op) error {
		return c.Append(op, db.ContractChange{EffectiveOn: on - 30, Plan: "lv-standard-c", Size: 6})
	})
	expectLines(app, "on one in kVA",
		"wronged: request "+r.Reference+" asked for 40 A, and the contract became 40 kVA on 2027-05-01")

	addNote(app, c, r.Reference)
	expectLines(app, "once it is settled")
}

func TestDaysToCoolOffThatATickStartedAreNoted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	sold := db.Contract{Channel: "door", DocumentReceivedOn: app.Today()}
	c := app.AddSite(testapp.Site{Start: "2026-12-20", Contract: sold})
	expectLines(app, "with no application")

	testapp.Must(t, app.Act(testapp.AsHolder(c), func(op *usecase.Op) error {
		r, err := requests.Add(op, requests.New{
			Kind:       requests.Application,
			State:      requests.Done,
			CustomerID: c.CustomerID,
			ContractID: c.ID,
		})
		if err != nil {
			return err
		}
		return r.KeepAttestation(op, billing.ChannelDoor)
	}))
	expectLines(app, "with the customer's own",
		"note: the days to cool off at "+c.SupplyPoint+" were counted from the acceptance")
}
